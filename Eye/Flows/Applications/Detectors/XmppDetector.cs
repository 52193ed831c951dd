namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The opening of an XML stream.</summary>
internal sealed class XmppDetector : IDetector
{
    public string Name => "xmpp";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first == '<';

    public bool Matches(in Message message) => message.IsFirst && message.Bytes.IndexOf("<stream:stream"u8) >= 0;
}
