using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Cpu;

/// <summary>Load averages, ticks, and use by state since the previous reading.</summary>
internal sealed class CpuProbe(ProbeContext context) : IProbe
{
    private static readonly GraphBuilder Load = new("Load average", null);

    private readonly CpuUse _use = new(context);
    private readonly bool _hasOwnProc = Container.HasOwnProc(context.System);
    private readonly string[] _groups = Container.UnifiedGroups(context.System);

    public string Name => "cpu";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var ((ticks, cores, quota), spent, note) = await _use.MeasureAsync(ReadStat, cancellation);
        return new(ProbeElement.Of(
            Name,
            new XElement("cores", cores),
            quota is { } allowed ? new XElement("quota-cores", Math.Round(allowed, 3)) : null,
            Uptime(),
            CpuUse.Busy(spent),
            CpuUse.Shares(spent, CpuTicks.States),
            LoadAverages(),
            quota is null ? CpuUse.Counts(ticks, CpuTicks.States) : null,
            note));
    }

    private CpuReading ReadStat()
    {
        var lines = SystemRoot.Lines(context.System.Read("proc/stat"));
        var (ticks, cores) =
            (CpuTicks.Parse(lines.FirstOrDefault("")), lines.Count(line => line is ['c', 'p', 'u', not ' ', ..]));
        var quota = _hasOwnProc ? null : CpuQuota.Read(context.System, _groups, cores);
        return new(quota?.Ticks(ticks, cores) ?? ticks, cores, quota?.Cores);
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
