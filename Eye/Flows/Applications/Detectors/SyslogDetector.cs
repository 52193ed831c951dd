namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A priority in angle brackets, and then text.</summary>
internal sealed class SyslogDetector : IDetector
{
    public string Name => "syslog";

    public Transports Transports => Transports.Both;

    public bool MayStartWith(byte first) => first == '<';

    public bool Matches(in Message message) =>
        message.Bytes[1..].IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 1 and <= 3 and var digits
        && message.Bytes[(1 + digits)..] is [(byte)'>', .. { Length: >= 8 } text] && Ascii.IsValid(text[..8]);
}
