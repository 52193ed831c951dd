namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A record header with a small epoch.</summary>
internal sealed class DtlsDetector : IDetector
{
    public string Name => "dtls";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => first is >= 20 and <= 23;

    public bool Matches(in Message message) => message.Bytes is [_, 0xFE, 0xFD or 0xFF, 0, _, 0, ..];
}
