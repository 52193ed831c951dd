namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A handshake message, each of which has one size, or data with a small counter.</summary>
internal sealed class WireGuardDetector : IDetector
{
    public string Name => "wireguard";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => first is >= 1 and <= 4;

    public bool Matches(in Message message) =>
        message.Bytes is [var type, 0, 0, 0, ..] && (type, message.Bytes.Length) switch
        {
            (1, 148) or (2, 92) or (3, 64) => true,
            (4, >= 32) => message.Bytes[4..] is not [0, 0, 0, 0, ..] and [_, _, _, _, _, _, _, _, _, 0, 0, 0, ..],
            _ => false,
        };
}
