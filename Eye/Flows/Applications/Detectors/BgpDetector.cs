namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The marker of sixteen bytes of ones, a length and a type.</summary>
internal sealed class BgpDetector : IDetector
{
    public string Name => "bgp";

    public bool MayStartWith(byte first) => first == 0xFF;

    public bool Matches(in Message message) =>
        message.Bytes.IndexOfAnyExcept((byte)0xFF) == 16 && message.Bytes[16..] is [<= 0x10, _, >= 1 and <= 5, ..];
}
