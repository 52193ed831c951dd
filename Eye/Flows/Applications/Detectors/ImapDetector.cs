namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The server's greeting, or a tag and one of the commands that a client starts with.</summary>
internal sealed class ImapDetector : IDetector
{
    public string Name => "imap";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first == '*' || char.IsAsciiLetterOrDigit((char)first);

    public bool Matches(in Message message)
    {
        var tagLength = message.Bytes[..Math.Min(message.Bytes.Length, 12)].IndexOf((byte)' ');
        return tagLength > 0 && (message with { Bytes = message.Bytes[(tagLength + 1)..] }).StartsWithWord(
            message.StartsWith("* "u8) ? "OK|PREAUTH|CAPABILITY"u8 : "CAPABILITY|STARTTLS|LOGIN|AUTHENTICATE"u8);
    }
}
