using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Metering;
using Argus.Support.Packets;
using CsCheck;
using static Argus.Support.Packets.FirstMessages;

namespace Argus.Eye.Tests.Flows.Metering;

public sealed class LifetimeTests : IDisposable
{
    private readonly MeterBench _bench = new();
    private readonly Connection _connection = new(firstSequence: uint.MaxValue - 50);

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_connection_is_one_record_soon_after_its_end()
    {
        _bench.Send([.. _connection.Open(), _connection.FromClient(new byte[100]), _connection.FromServer(new byte[500]),
            .. _connection.Close()]);

        var flow = Assert.Single(_bench.Wait(2).Flows);

        Assert.Equal("10.0.0.1:50000 300/5 620/3",
            $"{flow.Source}:{flow.SourcePort} {flow.Bytes}/{flow.Packets} {flow.ReverseBytes}/{flow.ReversePackets}");
        Assert.Equal((0x13, 0x13, 2000u, 0u, 7L),
            (flow.TcpFlags, flow.ReverseTcpFlags, flow.RoundTripMicroseconds, flow.Retransmissions, flow.End - flow.Start));
        Assert.Equal(0, _bench.Meter.Flows);
    }

    [Fact]
    public void A_reset_ends_a_flow_and_one_FIN_does_not()
    {
        var other = new Connection("10.0.0.3:50000");
        _bench.Send([.. other.Open(), other.Close()[0], _connection.Open()[0], _connection.FromServer([], Segment.Reset)]);

        Assert.Equal("10.0.0.1", $"{Assert.Single(_bench.Wait(3).Flows).Source}");
    }

    [Fact]
    public void The_same_ports_used_again_are_another_flow_and_a_repeated_SYN_is_not()
    {
        var (first, second) = (_connection.Open(), new Connection(firstSequence: 7).Open());

        _bench.Send([first[0], .. first, .. _connection.Close(), .. second]);

        Assert.Equal([(5UL, 1u, 0u), (2UL, 0u, 2000u)],
            _bench.End().Select(flow => (flow.Packets, flow.Retransmissions, flow.RoundTripMicroseconds)));
    }

    [Fact]
    public void Data_sent_again_is_a_retransmission_and_a_keep_alive_is_not()
    {
        Segment[] opening = _connection.Open(),
        data = [_connection.FromClient(new byte[100]), _connection.FromClient(new byte[100])];
        var keepAlive = data[1] with { Sequence = data[1].Sequence + 99, Payload = [0] };

        Assert.Equal(
            2u, MeterBench.FlowOf([.. opening, .. data, .. data, keepAlive, _connection.FromClient([1])]).Retransmissions);
    }

    [Fact]
    public void The_client_is_the_source_even_if_its_SYN_was_missed() =>
        Assert.Equal(50_000, MeterBench.FlowOf(_connection.Open()[1..]).SourcePort);

    [Fact]
    public void A_long_connection_keeps_its_direction_and_name_over_both_timeouts()
    {
        _bench.Send([.. _connection.Open(), _connection.FromClient(TlsRecord(ClientHello("a.test")))]);
        for (var second = 0; second < 150; second += 10)
        {
            _bench.Wait(10).Send(_connection.FromServer(new byte[60]));
        }

        Assert.Equal([5UL + 1, 6], _bench.Flows.Select(flow => flow.ReversePackets));
        Assert.Equal(3, _bench.Wait(17).Flows.Count);
        _bench.Wait(3000).Send(_connection.FromServer(new byte[60])).Wait(17).Wait(3700);
        Assert.Equal((4, 0), (_bench.Flows.Count, _bench.Meter.Flows));
        Assert.All(
            _bench.Flows, flow => Assert.Equal((50_000, "tls", "a.test"), (flow.SourcePort, flow.Application, flow.ServerName)));
    }

    [Fact]
    public void QUIC_keeps_its_direction_and_name_over_quiet_records()
    {
        var answer = Segment.Udp("10.0.0.2:443", "10.0.0.1:5000", new byte[50]);

        _bench.Send(Segment.Udp("10.0.0.1:5000", "10.0.0.2:443", QuicInitial(CryptoFrame(ClientHello("a.test"), ..), [1])));
        _bench.Wait(30).Send(answer).Wait(30).Send(answer);

        Assert.Equal(Enumerable.Repeat("5000 a.test", 3), _bench.End().Select(flow => $"{flow.SourcePort} {flow.ServerName}"));
    }

    [Fact]
    public void A_SYN_that_comes_again_after_data_opens_no_other_flow()
    {
        var opening = _connection.Open();

        Assert.Equal(4UL, MeterBench.FlowOf([.. opening, _connection.FromClient(new byte[100]), opening[0]]).Packets);
    }

    [Fact]
    public void Long_names_leave_room_for_fewer_flows()
    {
        var name = string.Join('.', Enumerable.Repeat(new string('a', 49), 5));

        _bench.Send(
            [.. Enumerable.Range(1, 900).Select(port => Segment.Udp($"10.0.0.1:{port}", "10.0.0.2:53", DnsQuestion(name)))]);

        Assert.InRange(_bench.Meter.Flows, 200, 300);
        Assert.Equal(900, _bench.End().Count(flow => flow.ServerName == name));
    }

    [Fact]
    public void Flows_still_end_after_the_clock_was_set_back()
    {
        _bench.Send(Segment.Udp("10.0.0.1:1", "10.0.0.2:2", [])).Wait(-7200).Send(Segment.Udp("10.0.0.1:1", "10.0.0.2:2", []));

        Assert.Equal([0L, 0L], _bench.Wait(17).Flows.Select(flow => flow.End - flow.Start));
    }

    [Fact]
    public void A_full_cache_gives_out_the_flow_that_was_quiet_longest()
    {
        using var bench = new MeterBench("--max-flows", "2");
        Segment[] segments = [.. Enumerable.Range(1, 3).Select(port => Segment.Udp($"10.0.0.1:{port}", "10.0.0.2:9", []))];

        bench.Send(segments[0], segments[1]).Wait(2).Send(segments[0], segments[2]);

        Assert.Equal((2, 1UL), (Assert.Single(bench.Flows).SourcePort, bench.Meter.EndedEarly));
    }

    [Fact]
    public void No_packet_goes_uncounted_whatever_the_order_the_pauses_and_the_room()
    {
        var steps = Gen.Select(
            Gen.Int[1, 12], Gen.Bool, Gen.OneOf<byte?>(null, 2, 18, 16, 16, 17, 4), Gen.OneOf(0, 0, 0, 1, 20, -30, -100, 5000));
        Gen.Select(Gen.Int[1, 15], steps.Array[1, 200]).Sample(iter: 200, threads: 1, assert: (room, packets) =>
        {
            using var bench = new MeterBench("--max-flows", $"{room}", "--active-timeout", "25");
            foreach (var (port, isReply, flags, pause) in packets)
            {
                var segment = Segment.Udp($"10.0.0.1:{port}", "10.0.0.2:99", [1]) with { Flags = flags, Sequence = (uint)pause };
                bench.Wait(pause).Send(isReply ? segment with { From = segment.To, To = segment.From } : segment);
                Assert.InRange(bench.Meter.Flows, 1, room);
            }

            Assert.Equal(
                packets.CountBy(packet => packet.Item1).OrderBy(each => each.Key),
                bench.Wait(4000).Flows.AggregateBy(
                    flow => (int)Math.Min(flow.SourcePort, flow.DestinationPort), 0,
                    (sum, flow) => sum + (int)(flow.Packets + flow.ReversePackets)).OrderBy(each => each.Key));
        });
    }

    [Fact]
    public void A_million_flows_of_one_packet_stay_within_the_cache_and_allocate_nothing_for_a_packet()
    {
        var (options, counted) = (new MeterOptions(), new Counter());
        using var meter = new FlowMeter(options, counted);
        var frame = Segment.Udp("10.0.0.0:5000", "192.0.2.53:53", DnsQuestion("a.test")).Frame;
        var allocated = 0L;
        for (var index = 0; index < 1_000_000; index++)
        {
            allocated = index == options.MaxFlows + 1 ? GC.GetAllocatedBytesForCurrentThread() : allocated;
            (frame[27], frame[28], frame[29]) = ((byte)(index >> 16), (byte)(index >> 8), (byte)index);
            meter.Add(new(LinkType.Ethernet, PcapFile.Start + index, frame, (uint)frame.Length));
        }

        Assert.Equal((options.MaxFlows, 0L), (meter.Flows, GC.GetAllocatedBytesForCurrentThread() - allocated));
        meter.Flush();
        Assert.Equal(1_000_000UL, counted.Packets);
    }

    private sealed class Counter : IFlowSink
    {
        public ulong Packets { get; private set; }

        public void Add(in FlowRecord flow) => Packets += flow.ServerName == "a.test" ? flow.Packets : 0;
    }
}
