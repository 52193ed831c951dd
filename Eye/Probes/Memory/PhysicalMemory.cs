using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Memory;

/// <summary>Memory in bytes. Whatever programs could not get without swapping counts as used.</summary>
internal sealed record PhysicalMemory(string Scope, ulong Total, ulong Available)
{
    public static readonly GraphBuilder Usage = new("Memory usage", "%");

    private static readonly GraphBuilder Amounts = new("Memory", "B");

    public ulong? Free { get; init; }

    public ulong? Cached { get; init; }

    public ulong ZfsCache { get; init; }

    public XElement ToElement()
    {
        var available = Math.Min(Available, Total);
        return new(
            "physical",
            new XAttribute("scope", Scope),
            Usage.Gauge("used-percent", "used-percent", Total == 0 ? null : 100.0 * (Total - available) / Total),
            Amounts.Gauge("total-bytes", "total-bytes", Total),
            Amounts.Gauge("used-bytes", "used-bytes", Total - available),
            new XElement("available-bytes", available),
            Free is null ? null : new XElement("free-bytes", Free),
            Cached is null ? null : Amounts.Gauge("cached-bytes", "cached-bytes", Cached),
            ZfsCache == 0 ? null : Amounts.Gauge("zfs-cache-bytes", "zfs-cache-bytes", ZfsCache));
    }
}
