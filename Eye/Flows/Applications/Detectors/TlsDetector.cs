namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A record header, so also a connection that was joined late. Or a ClientHello in the old form of SSL 2.</summary>
internal sealed class TlsDetector : IDetector
{
    public string Name => "tls";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first is (>= 20 and <= 23) or 0x80;

    public bool Matches(in Message message) => message.Bytes switch
    {
        [22, 3, <= 4, <= 0x48, ..] or [20, 3, <= 4, 0, 1, 1, ..] or [21, 3, <= 4, 0, ..] => true,
        [23, 3, >= 1 and <= 3, <= 0x48, ..] => true,
        [0x80, var length, 1, 3, <= 3, ..] => length == message.Bytes.Length - 2,
        _ => false,
    };
}
