using System.Buffers.Binary;
using System.Net;
using Argus.Support.Packets;
using static Argus.Support.Packets.FirstMessages;

namespace Argus.Benchmarks.Flows;

/// <summary>
/// What a mirror port sees of an office: many connections at once, most of them short. One seed always gives the same frames.
/// </summary>
/// <param name="LargestPayload">Of the packets that follow a connection's first message.</param>
internal sealed record PacketLoad(int Packets, int LargestPayload)
{
    public const int Concurrent = 20_000;

    private const int Hosts = 5000;

    public IEnumerable<byte[]> Frames()
    {
        var random = new Random(1);
        var open = new IEnumerator<Segment>?[Math.Min(Concurrent, Packets / 100)];
        for (var count = 0; count < Packets;)
        {
            var slot = random.Next(open.Length);
            if ((open[slot] ??= Conversation(random).GetEnumerator()).MoveNext())
            {
                count++;
                yield return open[slot]!.Current.Frame;
            }
            else
            {
                open[slot] = null;
            }
        }
    }

    private static IPEndPoint End(int address, int port) => new((uint)BinaryPrimitives.ReverseEndianness(address), port);

    private static byte[] Noise(Random random, int length)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        return bytes;
    }

    private IEnumerable<Segment> Conversation(Random random)
    {
        var (client, server) = (End(0x0A00_0001 + random.Next(Hosts), random.Next(32_768, 61_000)), random.Next(Hosts));
        var (name, address) = ($"www{server}.example.com", 0x6440_0001 + server);
        return random.Next(100) switch
        {
            < 25 => Dns(client, End(0x0A00_FF35, 53), name),
            < 30 => Quic(random, client, End(address, 443), name),
            < 40 => Tcp(random, new(client, End(address, 80), (uint)random.Next()), HttpRequest(name)),
            < 50 => Tcp(random, new(client, End(address, 7000), (uint)random.Next()), Noise(random, 100)),
            _ => Tcp(random, new(client, End(address, 443), (uint)random.Next()), TlsRecord(ClientHello(name, 400))),
        };
    }

    private static Segment[] Dns(IPEndPoint client, IPEndPoint server, string name) =>
        [new(client, server) { Payload = DnsQuestion(name) },
            new(server, client) { Payload = DnsQuestion(name, isAnswer: true) }];

    private IEnumerable<Segment> Quic(Random random, IPEndPoint client, IPEndPoint server, string name) =>
        Transfer(random, payload => new(client, server) { Payload = [0x40, .. Noise(random, 30), .. payload] },
                payload => new(server, client) { Payload = [0x40, .. payload] })
            .Prepend(new(client, server) { Payload = QuicInitial(CryptoFrame(ClientHello(name), ..), Noise(random, 8)) });

    private IEnumerable<Segment> Tcp(Random random, Connection connection, byte[] first) =>
    [
        .. connection.Open(), connection.FromClient(first),
        .. Transfer(random, payload => connection.FromClient(payload), payload => connection.FromServer(payload)),
        .. connection.Close(),
    ];

    // Two packets of data, then an acknowledgement.
    private IEnumerable<Segment> Transfer(Random random, Func<byte[], Segment> fromClient, Func<byte[], Segment> fromServer) =>
        Enumerable.Range(1, 3 + (int)(100 * Math.Pow(random.NextDouble(), 3))).Select(index => index % 3 == 0
            ? fromClient([])
            : fromServer(Noise(random, random.Next(2) == 0 ? LargestPayload : random.Next(1, LargestPayload))));
}
