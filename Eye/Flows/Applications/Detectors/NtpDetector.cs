namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A header of version 1 to 4. It has no magic number, so away from its port every field must be a usual one.</summary>
internal sealed class NtpDetector : IDetector
{
    public string Name => "ntp";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => (first >> 3 & 7) is >= 1 and <= 4;

    public bool Matches(in Message message)
    {
        var bytes = message.Bytes;
        var mode = bytes[0] & 7;
        return message.UsesPort(123)
            ? bytes.Length >= (mode >= 6 ? 8 : 48)
            : message.IsFirst && mode is 3 or 4 && bytes.Length is 48 or 68 or 72
                && bytes is [_, <= 16, <= 17, 0 or 32 or >= 0xE0, 0, <= 16, _, _, 0, <= 16, ..];
    }
}
