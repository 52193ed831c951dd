namespace Argus.Eye.Probes.Memory;

/// <summary>Swap in bytes.</summary>
internal sealed record SwapSpace(ulong Total, ulong Used)
{
    public XElement ToElement()
    {
        var used = Math.Min(Used, Total);
        return new(
            "swap",
            Total == 0
                ? new XElement("used-percent", 0)
                : PhysicalMemory.Usage.Gauge("used-percent", "swap-used-percent", 100.0 * used / Total),
            new XElement("total-bytes", Total),
            new XElement("used-bytes", used),
            new XElement("free-bytes", Total - used));
    }
}
