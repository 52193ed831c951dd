using System.Globalization;
using System.Text;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>Random samples of all four types, and the rrdtool commands that mean the same.</summary>
internal sealed class RrdtoolScenario
{
    public const int RingRows = 300;

    public static readonly string[] Types = ["GAUGE", "COUNTER", "DERIVE", "ABSOLUTE"];
    public static readonly int[] StepsPerRow = [1, 3, 10];

    private readonly int _step;
    private readonly int _heartbeat;

    /// <summary>
    /// With even times and a step that 4 divides, one second more or less never decides whether half a step is known.
    /// </summary>
    public RrdtoolScenario(Random random, int step, int heartbeat)
    {
        (_step, _heartbeat) = (step, heartbeat);

        // rrdtool cannot subtract readings of different signs, so the DERIVE stays above zero.
        long time = Step(random.Next(1, 100)) + random.Next(step / 2) * 2, counter = 1L << 62, derive = 1_000_000;
        while (time < Step(RingRows * 12))
        {
            counter += random.Next(60) == 0 ? -(1L << 40) : random.Next(100_000);
            derive += random.Next(-1000, 5000);
            object[] values = [random.Next(1, 1_000_000) / 100m, counter, derive, random.Next(5000)];
            Samples.Add(
                (time, [.. values.Select(value => random.Next(25) == 0 ? "U" : FormattableString.Invariant($"{value}"))]));
            time += random.Next(40) switch
            {
                0 => heartbeat + random.Next(1, Step(6)) * 2,
                1 => heartbeat,
                < 8 => step - time % step,
                _ => random.Next(1, heartbeat / 2 + 1) * 2,
            };
        }
    }

    public List<(long Time, string[] Values)> Samples { get; } = [];

    public IEnumerable<string> Reports => Samples.Select(sample => SeriesDriver.ReportAt(
        sample.Time,
        string.Concat(Types.Zip(sample.Values, (type, value) => ReportXml.Value(type, value, $"arg:datasourcedef='{type}'"))),
        $"heartbeat='{_heartbeat}'"));

    /// <summary>Commands that put one type's first samples into a new file, with the stated differences taken out.</summary>
    public string Commands(string file, int source, int count)
    {
        var (type, first) = (Types[source], Samples[0].Time);
        var samples = Samples.Take(count).Select(sample => (sample.Time, Value: sample.Values[source])).ToList();
        var archives = StepsPerRow.SelectMany(
            steps => new[] { "AVERAGE", "MIN", "MAX" }.Select(cf => $"RRA:{cf}:0.5:{steps}:{RingRows}"));
        var script = new StringBuilder($"create {file} --start {SeriesDriver.Origin + first - _step} --step {_step} ")
            .AppendJoin(' ', archives.Prepend($"DS:v:{type}:{_heartbeat}:U:U")).Append('\n');
        List<string> updates = [];

        // The first sample: a gauge holds for one step, whatever the heartbeat, and no other type has a rate yet.
        Update(first - _step / 2, type == "GAUGE" ? samples[0].Value : "U");
        Update(first, type == "ABSOLUTE" ? "U" : samples[0].Value);
        var isDifference = type is "COUNTER" or "DERIVE";
        foreach (var (before, (time, value)) in samples.Zip(samples.Skip(1)))
        {
            var isUnknown = time - before.Time > _heartbeat || value == "U" || (isDifference && before.Value == "U")
                || (type == "COUNTER"
                    && long.Parse(value, CultureInfo.InvariantCulture) < long.Parse(before.Value, CultureInfo.InvariantCulture));

            // rrdtool takes a fall for a wrap, and misjudges the step in which unknown time begins unless it hears of it in time.
            for (var second = before.Time + 1; isUnknown && second < time; second++)
            {
                if (second == time - 1 || (second + 1) % (_step / 2) <= 1)
                {
                    Update(second, "U");
                }
            }

            Update(time, isUnknown && !isDifference ? "U" : value);
        }

        return script.AppendJoin("", updates.Chunk(100).Select(chunk => $"update {file} {string.Join(' ', chunk)}\n")).ToString();

        void Update(long time, string value) => updates.Add($"{SeriesDriver.Origin + time}:{value}");
    }

    private int Step(int count) => count * _step;
}
