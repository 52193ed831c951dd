namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The magic cookie of RFC 5389. Calls over WebRTC begin so.</summary>
internal sealed class StunDetector : IDetector
{
    public string Name => "stun";

    public Transports Transports => Transports.Both;

    public bool MayStartWith(byte first) => first <= 1;

    public bool Matches(in Message message) => message.Bytes is [_, _, _, _, 0x21, 0x12, 0xA4, 0x42, ..];
}
