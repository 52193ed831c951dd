namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A BOOTP message with the magic cookie of DHCP.</summary>
internal sealed class DhcpDetector : IDetector
{
    public string Name => "dhcp";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => first is 1 or 2;

    public bool Matches(in Message message) => message.Bytes.Length > 240 && message.Bytes[236..] is [99, 130, 83, 99, ..];
}
