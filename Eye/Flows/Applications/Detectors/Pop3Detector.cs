namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A greeting with a text, which the +OK of Redis lacks, or what a client starts with.</summary>
internal sealed class Pop3Detector : IDetector
{
    public string Name => "pop3";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => "+-"u8.Contains(first) || char.IsAsciiLetter((char)first);

    public bool Matches(in Message message) =>
        (message.Greeting == 0 && message.StartsWith("+OK "u8))
        || message.StartsWithWord("CAPA|STLS|APOP|UIDL"u8)
        || (message.WasGreeted("+OK"u8) && message.StartsWithWord("USER|AUTH"u8))
        || (message.UsesPort(110) && message.StartsWithWord("+OK|-ERR|USER|PASS|AUTH|STAT|LIST|RETR|DELE"u8));
}
