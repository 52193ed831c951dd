namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A search for UPnP devices, an announcement, or an answer.</summary>
internal sealed class SsdpDetector : IDetector
{
    public string Name => "ssdp";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => "MNH"u8.Contains(first);

    public bool Matches(in Message message) =>
        message.StartsWith("M-SEARCH * HTTP/"u8) || message.StartsWith("NOTIFY * HTTP/"u8)
        || message.StartsWith("HTTP/1.1 200 "u8);
}
