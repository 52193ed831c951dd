namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The server's greeting or data, or a tag and a command.</summary>
internal sealed class ImapDetector : IDetector
{
    public string Name => "imap";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first == '*' || char.IsAsciiLetterOrDigit((char)first);

    public bool Matches(in Message message)
    {
        var tagLength = message.Bytes[..Math.Min(message.Bytes.Length, 12)].IndexOf((byte)' ');
        if (tagLength <= 0)
        {
            return false;
        }

        var tag = message.Bytes[..tagLength];
        var rest = message with { Bytes = message.Bytes[(tagLength + 1)..] };
        if (tag is [(byte)'*'])
        {
            rest.Bytes = rest.Bytes.TrimStart("0123456789 "u8);
            return rest.StartsWithWord("OK|PREAUTH|CAPABILITY|FETCH|EXISTS"u8);
        }

        // A tag is a counter, unlike the first word of a sentence.
        return (tagLength <= 2 || tag.ContainsAnyInRange((byte)'0', (byte)'9') || message.UsesPort(143))
            && rest.StartsWithWord("CAPABILITY|STARTTLS|LOGIN|AUTHENTICATE|UID FETCH|SELECT INBOX|IDLE|NOOP"u8);
    }
}
