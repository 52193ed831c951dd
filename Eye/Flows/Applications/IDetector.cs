namespace Argus.Eye.Flows.Applications;

[Flags]
internal enum Transports
{
    Tcp = 1,
    Udp = 2,
    Both = Tcp | Udp,
}

/// <summary>Where a protocol has the name that the client asks for.</summary>
internal enum NameSource
{
    None,

    /// <summary>At the start, or after the protocol has turned to TLS.</summary>
    ClientHello,
    HttpHost,
    DnsQuestion,
    QuicInitial,
}

/// <summary>Tells one application by its bytes. To add one, write a class in Detectors and list it in the catalog.</summary>
internal interface IDetector
{
    /// <summary>In lower case.</summary>
    string Name { get; }

    Transports Transports => Transports.Tcp;

    NameSource NameSource => NameSource.None;

    /// <summary>Asked once for each value, so that most detectors need not look at most packets.</summary>
    bool MayStartWith(byte first);

    bool Matches(in Message message);
}
