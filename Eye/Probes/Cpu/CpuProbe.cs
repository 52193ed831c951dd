using System.Globalization;
using System.Xml.Linq;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Cpu;

/// <summary>Load averages, ticks, and use by state since the previous reading.</summary>
internal sealed class CpuProbe(ProbeContext context) : IProbe
{
    // Fewer ticks than this give percentages too coarse to show.
    private const int FewestTicks = 40;

    private static readonly TimeSpan SampleTime = TimeSpan.FromMilliseconds(500);
    private static readonly Graph Usage = new("CPU usage", "%");
    private static readonly Graph Load = new("Load average", null);

    private readonly SavedTicks? _saved =
        context.StateFolder is { } folder ? new(folder, context.System.BootId, context.Time) : null;

    private CpuTicks? _previous;

    public string Name => "cpu";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var earlier = _previous ?? _saved?.Load();
        var (ticks, cores) = ReadStat();
        if (earlier is null || ticks.Since(earlier).Total < FewestTicks)
        {
            earlier = ticks;
            await Task.Delay(SampleTime, context.Time, cancellation);
            (ticks, cores) = ReadStat();
        }

        _previous = ticks;
        var spent = ticks.Since(earlier);
        return new(ProbeElement.Of(
            Name,
            new XElement("cores", cores),
            Uptime(),
            Usage.Gauge("busy-percent", "busy-percent", spent.PercentIn(state => state is not ("idle" or "iowait"))),
            new XElement("use", CpuTicks.States.Select(state => Share(state, spent.PercentIn(each => each == state)))),
            LoadAverages(),
            new XElement("ticks", CpuTicks.States.Zip(ticks.ByState, (state, count) => new XElement(state, count))),
            _saved?.Save(ticks) is { } cause
                ? ProbeElement.Note($"Use is a half-second sample, as no reading can be kept: {cause}")
                : null));
    }

    // Idle would flatten the other lines of the graph, and is what they leave.
    private static XElement Share(string state, double? percent) => state == "idle"
        ? new XElement("idle-percent", percent is { } known ? Math.Round(known, 2) : null)
        : Usage.Gauge($"{state}-percent", $"{state}-percent", percent);

    private (CpuTicks Ticks, int Cores) ReadStat()
    {
        var lines = SystemRoot.Lines(context.System.Read("proc/stat"));
        return (CpuTicks.Parse(lines.FirstOrDefault("")), lines.Count(line => line is ['c', 'p', 'u', not ' ', ..]));
    }

    private XElement? Uptime() =>
        context.System.ReadIfPresent("proc/uptime")?.Split('.', ' ') is [var whole, ..] && ulong.TryParse(whole, CultureInfo.InvariantCulture, out var seconds)
            ? new("uptime", seconds)
            : null;

    private XElement LoadAverages()
    {
        var fields = SystemRoot.Fields(context.System.Read("proc/loadavg"));
        return new(
            "load",
            Average("one-minute", "load-1", 0),
            Average("five-minutes", "load-5", 1),
            Average("fifteen-minutes", "load-15", 2));

        XElement Average(string element, string series, int field) =>
            Load.Gauge(element, series, double.Parse(fields[field], CultureInfo.InvariantCulture));
    }
}
