using Argus.Eye.Flows.Applications.Detectors;

namespace Argus.Eye.Flows.Applications;

/// <summary>The built-in detectors. Each has a number from 1, and the first that matches wins.</summary>
internal static class DetectorCatalog
{
    private static readonly IDetector[] All =
    [
        new TlsDetector(), new SipDetector(), new RtspDetector(), new HttpDetector(), new SshDetector(),
        new SmbDetector(), new BitTorrentDetector(), new DhcpDetector(), new StunDetector(), new NetBiosDetector(),
        new MulticastDnsDetector(), new LlmnrDetector(), new DnsDetector(), new QuicDetector(), new SmtpDetector(),
        new FtpDetector(), new ImapDetector(), new RedisDetector(), new Pop3Detector(), new PostgreSqlDetector(),
        new MySqlDetector(), new MongoDbDetector(), new RdpDetector(), new VncDetector(), new SnmpDetector(),
        new LdapDetector(), new MqttDetector(), new AmqpDetector(), new XmppDetector(), new BgpDetector(),
        new SsdpDetector(), new SyslogDetector(), new DtlsDetector(), new WireGuardDetector(), new NtpDetector(),
    ];

    private static readonly byte[][] OverTcp = ByFirstByte(Transports.Tcp);
    private static readonly byte[][] OverUdp = ByFirstByte(Transports.Udp);

    public static IEnumerable<string> Names => All.Select(detector => detector.Name);

    public static IDetector? Of(byte number) => number == 0 ? null : All[number - 1];

    /// <summary>0 if none matches.</summary>
    public static byte Detect(in Message message)
    {
        foreach (var number in (message.IsTcp ? OverTcp : OverUdp)[message.Bytes[0]])
        {
            if (All[number - 1].Matches(message))
            {
                return number;
            }
        }

        return 0;
    }

    private static byte[][] ByFirstByte(Transports transport)
    {
        var table = new byte[256][];
        var numbers = new List<byte>();
        for (var first = 0; first < table.Length; first++)
        {
            for (var index = 0; index < All.Length; index++)
            {
                if ((All[index].Transports & transport) != 0 && All[index].MayStartWith((byte)first))
                {
                    numbers.Add((byte)(index + 1));
                }
            }

            table[first] = [.. numbers];
            numbers.Clear();
        }

        return table;
    }
}
