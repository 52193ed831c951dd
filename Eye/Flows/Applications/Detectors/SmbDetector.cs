namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>
/// A session message that holds SMB 1, 2 or 3, whether plain, encrypted or compressed; or a NetBIOS datagram with SMB 1.
/// </summary>
internal sealed class SmbDetector : IDetector
{
    public string Name => "smb";

    public Transports Transports => Transports.Both;

    public bool MayStartWith(byte first) => first is 0 or (>= 0x10 and <= 0x12);

    public bool Matches(in Message message) => message.IsTcp
        ? message.Bytes is [0, _, _, _, >= 0xFC, (byte)'S', (byte)'M', (byte)'B', ..]
        : message.Bytes.Length > 86 && message.Bytes[82..] is [0xFF, (byte)'S', (byte)'M', (byte)'B', ..];
}
