namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A sequence of a small message id and a request to bind, to search or to start TLS.</summary>
internal sealed class LdapDetector : IDetector
{
    public string Name => "ldap";

    public Transports Transports => Transports.Both;

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first == 0x30;

    public bool Matches(in Message message) =>
        Ber.ContentOf(message.Bytes) is [2, >= 1 and <= 4 and var idLength, .. var rest] && message.IsFirst
        && rest.Length > idLength && rest[idLength] is 0x60 or 0x63 or 0x77;
}
