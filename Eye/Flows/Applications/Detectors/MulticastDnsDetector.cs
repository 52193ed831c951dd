namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>DNS among neighbours. It may have no question, or many.</summary>
internal sealed class MulticastDnsDetector : IDetector
{
    public string Name => "mdns";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => true;

    public bool Matches(in Message message) => message.UsesPort(5353) && !message.UsesPort(53)
        && message.Bytes is [_, _, <= 2 or 0x80 or 0x84, 0, 0, _, 0, _, 0, _, 0, _, _, ..];
}
