namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A greeting that says so, the client's first command, or the answer to that. FTP has the same greeting.</summary>
internal sealed class SmtpDetector : IDetector
{
    public string Name => "smtp";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => "2345EeHhMmRrA"u8.Contains(first);

    public bool Matches(in Message message) =>
        (message.StartsWith("220"u8) && message.Bytes.IndexOf("SMTP"u8) > 0)
        || (message.StartsWith("250"u8) && message.WasGreeted("220"u8))
        || message.StartsWithWord("EHLO|HELO|AUTH LOGIN"u8) || message.StartsWith("MAIL FROM:"u8)
        || message.StartsWith("RCPT TO:"u8)
        || ((message.UsesPort(25) || message.UsesPort(587)) && message.IsCodedReply());
}
