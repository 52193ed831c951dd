namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>
/// The request for a connection or its confirmation, with the parts that RDP adds to X.224; or its opening over UDP.
/// </summary>
internal sealed class RdpDetector : IDetector
{
    public string Name => "rdp";

    public Transports Transports => Transports.Both;

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first is 3 or 0xFF;

    public bool Matches(in Message message) => message.Bytes switch
    {
        [0xFF, 0xFF, 0xFF, 0xFF, _, _, _, var flags, ..] =>
            !message.IsTcp && (flags & 1) != 0 && message.Bytes.Length is >= 1132 and <= 1232,
        [3, 0, 0, _, _, 0xE0 or 0xD0, _, _, _, _, _, .. var rest] => message.IsTcp
            && (rest is [>= 1 and <= 3, _, 8, 0, ..] || rest.StartsWith("Cookie: "u8) || message.UsesPort(3389)),
        _ => false,
    };
}
