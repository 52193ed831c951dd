using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

/// <summary>The numbers that hosts are sorted by. NaN is unknown.</summary>
/// <param name="LastSeen">Unix milliseconds.</param>
internal readonly record struct SortKeys(
    int Urgency, long LastSeen, float Cpu, float Memory, float Disk, bool IsMachineOld, double Traffic, bool IsTrafficOld)
{
    public static SortKeys Of(MonitoredHost host, HostSummary summary, int urgency)
    {
        var (machine, rates) = (summary.Machine?.Metrics, summary.Traffic?.Metrics.Rates);
        return new(
            urgency, host.LastSeen.ToUnixTimeMilliseconds(), machine?.Cpu ?? float.NaN, machine?.Memory ?? float.NaN,
            machine?.Disk ?? float.NaN, summary.Machine is { IsOld: true }, (double?)rates?.In + rates?.Out ?? double.NaN,
            summary.Traffic is { IsOld: true });
    }

    /// <summary>In either order, old values come after current ones, and hosts without a value last.</summary>
    public (int Rank, double Value) For(HostSort sort, SortOrder order)
    {
        (double Value, bool IsOld) key = sort switch
        {
            HostSort.Status => (Urgency, false),
            HostSort.Age => (-LastSeen, false),
            HostSort.Cpu => (Cpu, IsMachineOld),
            HostSort.Memory => (Memory, IsMachineOld),
            HostSort.Disk => (Disk, IsMachineOld),
            _ => (Traffic, IsTrafficOld),
        };
        return double.IsNaN(key.Value) ? (2, 0) : (key.IsOld ? 1 : 0, order == SortOrder.Asc ? key.Value : -key.Value);
    }
}
