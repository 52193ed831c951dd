using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Argus.Benchmarks.Flows;

/// <param name="Source">An IPv4 address, as is the destination.</param>
/// <param name="AgeMilliseconds">From the flow's end to the load's.</param>
internal readonly record struct LoadFlow(
    uint Source, uint Destination, ushort SourcePort, ushort DestinationPort, byte Protocol, uint Bytes, uint Packets,
    uint AgeMilliseconds)
{
    public bool IsOutbound => Source >> 24 == 10;
}

internal readonly record struct FlowTotals(long Records, long Bytes, long Packets);

/// <summary>
/// A router's NetFlow v9 export of clients in 10.0.0.0/8 that talk to servers outside. One seed always gives the same flows.
/// </summary>
internal sealed record NetFlowLoad(int Records, int Seed = 1)
{
    public const int Clients = 5000;
    public const int Servers = 5000;

    private static readonly (byte Protocol, ushort Port)[] Services =
        [(6, 443), (6, 443), (6, 443), (6, 443), (17, 443), (6, 80), (17, 53), (17, 123), (6, 22), (6, 25), (6, 993), (6, 5432)];

    public int RecordsPerSecond { get; init; } = 380_000;

    /// <summary>The flows' ends are spread evenly over this time before <see cref="End"/>. At most 40 days.</summary>
    public TimeSpan Span { get; init; } = TimeSpan.FromMinutes(1);

    public DateTimeOffset End { get; init; } = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());

    /// <summary>What is sent, oldest first, from which the answer to any query can be worked out.</summary>
    public IEnumerable<LoadFlow> Flows()
    {
        var random = new Random(Seed);
        var servers = Enumerable.Range(0, Servers).Select(_ => (uint)random.NextInt64(11L << 24, 127L << 24)).ToArray();
        for (var index = 0; index < Records; index++)
        {
            var (client, server) = (0x0A00_0001 + (uint)Skewed(random, Clients), Skewed(random, Servers));
            var (protocol, port) = Services[server % Services.Length];
            var (clientPort, packets) = ((ushort)random.Next(32_768, 61_000), 1 + (uint)Skewed(random, 200));
            var bytes = packets * (uint)random.Next(40, 1501);
            var age = (uint)(Span.TotalMilliseconds * (Records - 1 - index) / Records);
            yield return random.Next(2) == 0
                ? new(client, servers[server], clientPort, port, protocol, bytes, packets, age)
                : new(servers[server], client, port, clientPort, protocol, bytes, packets, age);
        }
    }

    public FlowTotals Totals() =>
        Flows().Aggregate(
            default(FlowTotals), (sum, flow) => new(sum.Records + 1, sum.Bytes + flow.Bytes, sum.Packets + flow.Packets));

    /// <summary>Sends everything at <see cref="RecordsPerSecond"/>, in bursts about a millisecond apart.</summary>
    public Task SendAsync(IPEndPoint collector) =>
        Task.Factory.StartNew(
            () => Send(collector), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // The first tenth are chosen about a third of the time.
    private static int Skewed(Random random, int count) => (int)(Math.Pow(random.NextDouble(), 2) * count);

    private void Send(IPEndPoint collector)
    {
        using var socket = new Socket(collector.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        socket.Connect(collector);
        var (writer, clock, due) = (new NetFlow9Writer(End), Stopwatch.StartNew(), 0.0);
        foreach (var flows in Flows().Chunk(NetFlow9Writer.RecordsInDatagram))
        {
            socket.Send(writer.Datagram(flows));

            // A sender that was held up makes good only a little, or its burst would be a test of buffers.
            due = Math.Max(due, clock.Elapsed.TotalSeconds - 0.01) + (double)flows.Length / RecordsPerSecond;
            while (clock.Elapsed.TotalSeconds < due)
            {
                Thread.Sleep(1);
            }
        }
    }
}
