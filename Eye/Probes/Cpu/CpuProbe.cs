using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Cpu;

/// <summary>Load averages, ticks, and use by state since the previous reading.</summary>
internal sealed class CpuProbe(ProbeContext context) : IProbe
{
    // Fewer ticks than this give percentages too coarse to show.
    private const int FewestTicks = 40;

    private static readonly TimeSpan SampleTime = TimeSpan.FromMilliseconds(500);
    private static readonly GraphBuilder Usage = new("CPU usage", "%");
    private static readonly GraphBuilder Load = new("Load average", null);

    private readonly SavedTicks? _saved = context.StateFolder is { } folder ? new(folder, context.System, context.Time) : null;
    private readonly bool _hasOwnProc = Container.HasOwnProc(context.System);
    private readonly string[] _groups = Container.UnifiedGroups(context.System);

    private CpuTicks? _previous;
    private double? _previousQuota;

    public string Name => "cpu";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var (ticks, cores, quota) = ReadStat();

        // Ticks compare only under one quota, and within one life of the container.
        var earlier = _previous is not null && _previousQuota == quota ? _previous : _saved?.Load(quota);
        if (earlier is null || ticks.Since(earlier).Total < FewestTicks || (quota is not null && ticks.HasRestarted(earlier)))
        {
            earlier = ticks;
            await Task.Delay(SampleTime, context.Time, cancellation);
            (ticks, cores, quota) = ReadStat();
        }

        (_previous, _previousQuota) = (ticks, quota);
        var spent = ticks.Since(earlier);
        return new(ProbeElement.Of(
            Name,
            new XElement("cores", cores),
            quota is { } allowed ? new XElement("quota-cores", Math.Round(allowed, 3)) : null,
            Uptime(),
            Usage.Gauge("busy-percent", "busy-percent", spent.PercentIn(state => state is not ("idle" or "iowait"))),
            new XElement("use", CpuTicks.States.Select(state => Share(state, spent.PercentIn(each => each == state)))),
            LoadAverages(),
            quota is null ? Counts(ticks) : null,
            _saved?.Save(ticks, quota) is { } cause
                ? ProbeElement.Note($"Use is a half-second sample, as no reading can be kept: {cause}")
                : null));
    }

    private static XElement Counts(CpuTicks ticks) =>
        new("ticks", CpuTicks.States.Zip(ticks.ByState, (state, count) => new XElement(state, count)));

    // Idle would flatten the other lines of the graph, and is what they leave.
    private static XElement Share(string state, double? percent) => state == "idle"
        ? new XElement("idle-percent", percent is { } known ? Math.Round(known, 2) : null)
        : Usage.Gauge($"{state}-percent", $"{state}-percent", percent);

    private (CpuTicks Ticks, int Cores, double? Quota) ReadStat()
    {
        var lines = SystemRoot.Lines(context.System.Read("proc/stat"));
        var (ticks, cores) =
            (CpuTicks.Parse(lines.FirstOrDefault("")), lines.Count(line => line is ['c', 'p', 'u', not ' ', ..]));
        var quota = _hasOwnProc ? null : CpuQuota.Read(context.System, _groups, cores);
        return (quota?.Ticks(ticks, cores) ?? ticks, cores, quota?.Cores);
    }

    private XElement? Uptime() =>
        context.System.ReadIfPresent("proc/uptime")?.Split('.', ' ') is [var whole, ..]
        && ulong.TryParse(whole, CultureInfo.InvariantCulture, out var seconds)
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
