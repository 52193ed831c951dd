using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Cpu;

/// <param name="Quota">In cores, if the ticks are those of a container with one.</param>
internal sealed record CpuReading(CpuTicks Ticks, int Cores, double? Quota = null);

/// <summary>Use by state since the previous reading, which may be that of an earlier cron run.</summary>
internal sealed class CpuUse(ProbeContext context)
{
    // Fewer ticks than this give percentages too coarse to show.
    private const int FewestTicks = 40;

    private static readonly TimeSpan SampleTime = TimeSpan.FromMilliseconds(500);
    private static readonly GraphBuilder Usage = new("CPU usage", "%");

    private readonly SavedTicks? _saved = context.StateFolder is { } folder ? new(folder, context.System, context.Time) : null;

    private CpuReading? _previous;

    public static XElement Busy(CpuTicks spent) =>
        Usage.Gauge("busy-percent", "busy-percent", spent.PercentIn(state => state is not ("idle" or "iowait")));

    public static XElement Shares(CpuTicks spent, IEnumerable<string> states) =>
        new("use", states.Select(state => Share(state, spent.PercentIn(each => each == state))));

    public static XElement Counts(CpuTicks ticks, IEnumerable<string> states) =>
        new("ticks", states.Select(state => new XElement(state, ticks.In(state))));

    public async Task<(CpuReading Now, CpuTicks Spent, XElement? Note)> MeasureAsync(
        Func<CpuReading> read, CancellationToken cancellation)
    {
        var now = read();

        // Ticks compare only under one quota, and within one life of the container.
        var earlier = _previous is not null && _previous.Quota == now.Quota ? _previous.Ticks : _saved?.Load(now.Quota);
        if (earlier is null || now.Ticks.Since(earlier).Total < FewestTicks
            || (now.Quota is not null && now.Ticks.HasRestarted(earlier)))
        {
            earlier = now.Ticks;
            await Task.Delay(SampleTime, context.Time, cancellation);
            now = read();
        }

        _previous = now;
        var note = _saved?.Save(now.Ticks, now.Quota) is { } cause
            ? ProbeElement.Note($"Use is a half-second sample, as no reading can be kept: {cause}")
            : null;
        return (now, now.Ticks.Since(earlier), note);
    }

    // Idle would flatten the other lines of the graph, and is what they leave.
    private static XElement Share(string state, double? percent) => state == "idle"
        ? new XElement("idle-percent", percent is { } known ? Math.Round(known, 2) : null)
        : Usage.Gauge($"{state}-percent", $"{state}-percent", percent);
}
