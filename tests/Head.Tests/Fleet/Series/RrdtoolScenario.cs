using System.Globalization;
using System.Text;
using CsCheck;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>Random samples of all four types, and the rrdtool commands that mean the same.</summary>
internal sealed class RrdtoolScenario
{
    public const int RingRows = 300;

    private const int Steps = RingRows * 12;

    public static readonly string[] Types = ["GAUGE", "COUNTER", "DERIVE", "ABSOLUTE"];
    public static readonly int[] StepsPerRow = [1, 3, 10];

    private readonly int _step;
    private readonly int _heartbeat;

    private RrdtoolScenario(int step, int heartbeat, long time, (Change Change, int? Gap)[] changes)
    {
        (_step, _heartbeat) = (step, heartbeat);

        // rrdtool cannot subtract readings of different signs, so the DERIVE stays above zero.
        long counter = 1L << 62, derive = 1_000_000;
        foreach (var (change, gap) in changes.TakeWhile(_ => time < step * Steps))
        {
            object[] values = [change.Gauge / 100m, counter += change.Counter, derive += change.Derive, change.Absolute];
            var texts = values.Zip(change.IsKnown, (value, isKnown) => isKnown ? FormattableString.Invariant($"{value}") : "U");
            Samples.Add((time, [.. texts]));
            time += gap ?? step - time % step;
        }

        WrapsRings = time >= step * Steps;
    }

    /// <summary>False for a scenario that has been shrunk.</summary>
    public bool WrapsRings { get; }

    public List<(long Time, string[] Values)> Samples { get; } = [];

    public IEnumerable<string> Reports => Samples.Select(sample => SeriesDriver.ReportAt(
        sample.Time,
        string.Concat(Types.Zip(sample.Values, (type, value) => ReportXml.Value(type, value, $"arg:datasourcedef='{type}'"))),
        $"heartbeat='{_heartbeat}'"));

    /// <summary>
    /// With even times and a step that 4 divides, one second more or less never decides whether half a step is known.
    /// </summary>
    public static Gen<RrdtoolScenario> Any(int step, int heartbeat)
    {
        var change = Gen.Select(
            Gen.Int[1, 999_999], Gen.Frequency<long>((59, Gen.Long[0, 99_999]), (1, Gen.Const(-(1L << 40)))),
            Gen.Int[-1000, 4999], Gen.Int[0, 4999], Gen.Frequency((24, true), (1, false)).Array[Types.Length],
            (gauge, counter, derive, absolute, isKnown) => new Change(gauge, counter, derive, absolute, isKnown));

        // Null stands for the time to the end of the step.
        var gap = Gen.Frequency<int?>(
            (32, Gen.Int[1, heartbeat / 2].Select(half => (int?)(half * 2))), (6, Gen.Const(() => (int?)null)),
            (1, Gen.Const((int?)heartbeat)), (1, Gen.Int[1, step * 6 - 1].Select(half => (int?)(heartbeat + half * 2))));
        return Gen.Select(
            Gen.Select(change, gap).Repeated(3 * step * Steps / heartbeat), Gen.Int[step / 2, step * 50 - 1],
            (changes, half) => new RrdtoolScenario(step, heartbeat, half * 2, changes));
    }

    public override string ToString() =>
        string.Join(' ', Samples.Select(sample => $"{sample.Time}:{string.Join(':', sample.Values)}"));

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

            // rrdtool takes a fall for a wrap, and misjudges the step in which unknown time begins unless it is told.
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

    private sealed record Change(int Gauge, long Counter, int Derive, int Absolute, bool[] IsKnown);
}
