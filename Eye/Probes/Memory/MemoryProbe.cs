using System.Xml.Linq;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Memory;

/// <summary>Physical memory and swap, from /proc/meminfo.</summary>
internal sealed class MemoryProbe(SystemRoot system) : IProbe
{
    public string Name => "memory";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var kibibytes = system.ReadTable("proc/meminfo");
        if (!kibibytes.ContainsKey("MemTotal"))
        {
            throw new ProbeException("cannot read MemTotal from /proc/meminfo");
        }

        ulong Bytes(string name) => kibibytes.GetValueOrDefault(name) * 1024;

        var cached = Bytes("Buffers") + Bytes("Cached") + Bytes("SReclaimable");
        var available = kibibytes.ContainsKey("MemAvailable") ? Bytes("MemAvailable") : Bytes("MemFree") + cached;
        var zfs = ReclaimableZfsCache();
        var host = new PhysicalMemory("host", Bytes("MemTotal"), available + zfs)
        {
            Free = Bytes("MemFree"),
            Cached = cached,
            ZfsCache = zfs,
        };
        var physical = ContainerMemory.Read(system, host.Total) ?? host;
        var swap = Swap(Bytes("SwapTotal"), Bytes("SwapFree"));
        return Task.FromResult(new ProbeResult(ProbeElement.Of(Name, physical.ToElement(), swap)));
    }

    private static XElement Swap(ulong total, ulong free)
    {
        var used = total - Math.Min(free, total);
        return new(
            "swap",
            total == 0
                ? new XElement("used-percent", 0)
                : PhysicalMemory.Usage.Gauge("used-percent", "swap-used-percent", 100.0 * used / total),
            new XElement("total-bytes", total),
            new XElement("used-bytes", used),
            new XElement("free-bytes", free));
    }

    // The kernel counts ZFS's cache as used, though it shrinks to its minimum on demand.
    private ulong ReclaimableZfsCache()
    {
        var arc = system.ReadTable("proc/spl/kstat/zfs/arcstats", column: 2);
        var size = arc.GetValueOrDefault("size");
        return size - Math.Min(size, arc.GetValueOrDefault("c_min"));
    }
}
