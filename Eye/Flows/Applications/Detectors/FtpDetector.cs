namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The control connection: a greeting that says so, or what follows a greeting that might be SMTP.</summary>
internal sealed class FtpDetector : IDetector
{
    public string Name => "ftp";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first is (byte)'2' or (byte)'3' || char.IsAsciiLetter((char)first);

    public bool Matches(in Message message) =>
        (message.StartsWith("220"u8) && message.Bytes.IndexOf("FTP"u8) > 0)
        || message.StartsWithWord("AUTH TLS|AUTH SSL|FEAT|SYST|PASV|EPSV"u8)
        || ((message.WasGreeted("220"u8) || message.UsesPort(21)) && message.StartsWithWord("USER|OPTS|HOST|331|230|234"u8));
}
