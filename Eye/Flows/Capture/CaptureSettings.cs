namespace Argus.Eye.Flows.Capture;

/// <summary>What one line of the probes file asks to capture.</summary>
/// <param name="Filter">In tcpdump's language; null for every packet.</param>
internal sealed partial record CaptureSettings(string Interface, string? Filter, bool IsPromiscuous, int BufferBytes)
{
    /// <summary>
    /// False if the filter shifts the offsets of whatever follows it, or asks what only the kernel knows. It can then neither be
    /// joined with another nor be tried again in this process.
    /// </summary>
    public bool CanShare => Filter is null || !UnshareableWord().IsMatch(Filter);

    [GeneratedRegex(@"\b(vlan|mpls|pppoes|geneve|vxlan|inbound|outbound|ifindex)\b")]
    private static partial Regex UnshareableWord();
}
