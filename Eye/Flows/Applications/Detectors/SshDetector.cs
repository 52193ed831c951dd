namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The version line that each side sends first.</summary>
internal sealed class SshDetector : IDetector
{
    public string Name => "ssh";

    public bool MayStartWith(byte first) => first == 'S';

    public bool Matches(in Message message) => message.StartsWith("SSH-2."u8) || message.StartsWith("SSH-1."u8);
}
