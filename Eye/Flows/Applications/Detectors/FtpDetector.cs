namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The control connection: a greeting that says so, or what follows a greeting that might be SMTP.</summary>
internal sealed class FtpDetector : IDetector
{
    public string Name => "ftp";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => char.IsAsciiLetterOrDigit((char)first);

    public bool Matches(in Message message) =>
        (message.StartsWith("220"u8) && SaysFtp(message.Bytes[3..].TrimStart(" -"u8)))
        || message.StartsWithWord("AUTH TLS|AUTH SSL|FEAT|SYST|PASV|EPSV|TYPE I|227 Entering|229 Entering"u8)
        || (message.WasGreeted("220"u8) && message.StartsWithWord("USER|OPTS|HOST|331|230|234"u8))
        || (message.UsesPort(21)
            && (message.IsCodedReply() || message.StartsWithWord("USER|PASS|RETR|STOR|CWD|PWD|LIST|NOOP"u8)));

    // A mail server's greeting starts with its host's name, which may have these letters too.
    private static bool SaysFtp(ReadOnlySpan<byte> text) =>
        text[(text.IndexOf((byte)' ') is > 0 and var end && text[..end].Contains((byte)'.') ? end : 0)..].IndexOf("FTP"u8) >= 0;
}
