using Argus.Head.Operations.Overview;

namespace Argus.Head.Site.Api;

/// <param name="Trend">The series of the host's sparkline.</param>
/// <param name="Old">Those of cpu, memory, disk, traffic and checks whose values are not current.</param>
internal sealed record HostSummaryJson(
    float? CpuPercent, float? MemoryPercent, float? DiskPercent, string? DiskMount, float? InBytesPerSecond,
    float? OutBytesPerSecond, int Interfaces, int Checks, int ChecksUp, float? ResponseMs, string? Trend,
    IReadOnlyList<string> Old)
{
    public static HostSummaryJson Of(HostSummary summary)
    {
        var (machine, traffic, checks) = (summary.Machine?.Metrics, summary.Traffic?.Metrics, summary.Checks?.Metrics);
        return new(
            Known(machine?.Cpu), Known(machine?.Memory), Known(machine?.Disk), machine?.Mount, Known(traffic?.Rates.In),
            Known(traffic?.Rates.Out),
            traffic?.Interfaces ?? 0, checks?.Checks ?? 0, checks?.ChecksUp ?? 0, Known(checks?.ResponseMs), summary.Trend,
            [.. IfOld(summary.Machine, "cpu", "memory", "disk"), .. IfOld(summary.Traffic, "traffic"),
                .. IfOld(summary.Checks, "checks")]);
    }

    private static float? Known(float? value) => value is { } number && float.IsFinite(number) ? number : null;

    private static string[] IfOld(SourceMetrics? metrics, params string[] names) => metrics is { IsOld: true } ? names : [];
}
