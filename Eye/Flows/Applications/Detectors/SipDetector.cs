namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A status line, or a method and a SIP address.</summary>
internal sealed class SipDetector : IDetector
{
    public string Name => "sip";

    public Transports Transports => Transports.Both;

    public bool MayStartWith(byte first) => char.IsAsciiLetterUpper((char)first);

    public bool Matches(in Message message)
    {
        var bytes = message.Bytes;
        var length = bytes.IndexOfAnyExceptInRange((byte)'A', (byte)'Z');
        var target = length >= 3 ? bytes[length..] : [];
        return bytes.StartsWith("SIP/2.0 "u8) || target.StartsWith(" sip:"u8) || target.StartsWith(" sips:"u8)
            || target.StartsWith(" tel:"u8) || target.StartsWith(" urn:service:"u8) || target.StartsWith(" * SIP/2.0"u8);
    }
}
