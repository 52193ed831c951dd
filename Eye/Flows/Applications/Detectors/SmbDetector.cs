namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A session message that holds SMB 1, or SMB 2 or 3, whether plain, encrypted or compressed.</summary>
internal sealed class SmbDetector : IDetector
{
    public string Name => "smb";

    public bool MayStartWith(byte first) => first == 0;

    public bool Matches(in Message message) => message.Bytes is [0, _, _, _, >= 0xFC, (byte)'S', (byte)'M', (byte)'B', ..];
}
