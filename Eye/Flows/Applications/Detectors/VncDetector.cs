namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The version line of the remote framebuffer protocol.</summary>
internal sealed class VncDetector : IDetector
{
    public string Name => "vnc";

    public bool MayStartWith(byte first) => first == 'R';

    public bool Matches(in Message message) => message.Bytes.Length == 12 && message.StartsWith("RFB 00"u8);
}
