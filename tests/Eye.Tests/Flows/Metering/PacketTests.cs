using System.Net;
using Argus.Eye.Flows.Capture;
using Argus.Support.Packets;
using static Argus.Support.Packets.Segment;

namespace Argus.Eye.Tests.Flows.Metering;

public sealed class PacketTests : IDisposable
{
    private const string Macs = "020000000002020000000001";

    private static readonly Segment Question = Udp("10.0.0.1:5000", "10.0.0.2:53", FirstMessages.DnsQuestion("a.test"));
    private static readonly Segment QuestionV6 =
        Question with { From = IPEndPoint.Parse("[2001:db8::1]:5000"), To = IPEndPoint.Parse("[2001:db8::2]:53") };

    private readonly MeterBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData(1, Macs + "0800", 0)]
    [InlineData(1, Macs + "8100E0640800", 100)]
    [InlineData(1, Macs + "88A80064810000C80800", 100)]
    [InlineData(1, Macs + "8847" + "00010040" + "00020140", 0)]
    [InlineData(1, Macs + "8847" + "00010140" + "00000000" + Macs + "0800", 0)]
    [InlineData(1, Macs + "81000007" + "8864" + "1100556A00360021", 7)]
    [InlineData(1, Macs + "8864" + "1100556A003521", 0)]
    [InlineData(1, Macs + "8864" + "1100556A003A0281" + "00010140", 0)]
    [InlineData(1, Macs + "8847" + "00010140" + Macs + "0800", 0)]
    [InlineData(9, "FF030021", 0)]
    [InlineData(104, "0F000800", 0)]
    [InlineData(113, "0000000100060200000000010000" + "0800", 0)]
    [InlineData(276, "0800" + "000000000002000100060200000000010000", 0)]
    [InlineData(101, "", 0)]
    [InlineData(0, "02000000", 0)]
    [InlineData(108, "00000002", 0)]
    public void Each_link_gives_the_IP_length_without_its_padding(int link, string header, int vlan)
    {
        var flow = Assert.Single(_bench.Send((LinkType)link, [.. Convert.FromHexString(header), .. Question.Ip, 0, 0, 0]).End());

        Assert.Equal((52UL, 53, "a.test", vlan), (flow.Bytes, (int)flow.DestinationPort, flow.ServerName, (int)flow.Vlan));
    }

    [Fact]
    public void Equal_addresses_in_different_VLANs_are_different_flows()
    {
        _bench.Send(LinkType.Ethernet, Ethernet(Question.Ip, 0x88A8, 1, 0x8100, 2), Ethernet(Question.Ip, 0x88A8, 1, 0x8100, 3),
            Question.Frame);

        Assert.Equal(3, _bench.End().Count);
    }

    [Fact]
    public void Extension_headers_are_passed_over()
    {
        byte[] headers = [43, 0, 0, 0, 0, 0, 0, 0, 60, 1, .. new byte[14], 17, 0, 0, 0, 0, 0, 0, 0];
        var packet = IpPacket(QuestionV6.From.Address, QuestionV6.To.Address, 0, [.. headers, .. Question.Transport]);

        var flow = Assert.Single(_bench.Send(LinkType.Raw, packet).End());

        Assert.Equal((104UL, 17, "a.test"), (flow.Bytes, (int)flow.Protocol, flow.ServerName));
    }

    [Theory]
    [InlineData("012", false)]
    [InlineData("210", false)]
    [InlineData("102", true)]
    public void Fragments_count_with_their_flow_in_any_order(string order, bool isV6)
    {
        var whole = (isV6 ? QuestionV6 : Question) with { Payload = [.. Question.Payload, .. new byte[268]] };
        var fragments = whole.Transport.Chunk(104).Select((part, index) => isV6
            ? IpPacket(
                whole.From.Address, whole.To.Address, 44, [17, 0, .. Shorts(104 * index | (index < 2 ? 1 : 0), 0, 9), .. part])
            : IpPacket(whole.From.Address, whole.To.Address, 17, part, 13 * index | (index < 2 ? 0x2000 : 0))).ToArray();

        var flow = Assert.Single(_bench.Send(LinkType.Raw, [.. order.Select(digit => fragments[digit - '0'])]).End());

        Assert.Equal(
            (3UL, isV6 ? 444UL : 360UL, 53, "dns"), (flow.Packets, flow.Bytes, (int)flow.DestinationPort, flow.Application));
    }

    [Fact]
    public void IPv6_fragments_stay_together_when_more_headers_follow_their_own()
    {
        byte[] first = [60, 0, .. Shorts(1, 0, 9), 17, 0, .. new byte[6], .. QuestionV6.Transport],
        last = [60, 0, .. Shorts(40, 0, 9), 0];

        _bench.Send(LinkType.Raw,
            [.. new[] { last, first }.Select(part => IpPacket(QuestionV6.From.Address, QuestionV6.To.Address, 44, part))]);

        Assert.Equal((2UL, 17), (Assert.Single(_bench.End()).Packets, (int)_bench.Flows[0].Protocol));
    }

    [Fact]
    public void A_fragment_whose_first_never_comes_counts_without_ports()
    {
        _bench.Send(LinkType.Raw, IpPacket(Question.From.Address, Question.To.Address, 17, new byte[80], 13)).Wait(10).Wait(20);

        Assert.Equal((100UL, 0), (Assert.Single(_bench.Flows).Bytes, (int)_bench.Flows[0].DestinationPort));
    }

    [Theory]
    [InlineData(false, 30_000, false, 96)]
    [InlineData(false, 30_000, true, 96)]
    [InlineData(false, 100_000, true, 200_000)]
    [InlineData(true, 100_000, true, 96)]
    [InlineData(false, 1000, false, 38)]
    public void Offloaded_and_cut_packets_count_their_full_size(bool isV6, int payload, bool statesZero, int snapLength)
    {
        var segment = (isV6 ? QuestionV6 : Question) with { Flags = Ack, Payload = new byte[payload] };
        var frame = segment.Frame;
        frame.AsSpan(isV6 ? 18 : 16, statesZero ? 2 : 0).Clear();

        _bench.Meter.Add(
            new(LinkType.Ethernet, _bench.Now, frame.AsSpan(0, Math.Min(snapLength, frame.Length)), (uint)frame.Length));

        Assert.Equal(((ulong)segment.Ip.Length, 53), (Assert.Single(_bench.End()).Bytes, (int)_bench.Flows[0].DestinationPort));
    }

    [Fact]
    public void An_echo_and_its_reply_are_one_flow_and_other_ICMP_is_not()
    {
        var (one, other) = (Question.From.Address, Question.To.Address);

        _bench.Send(LinkType.Raw, IpPacket(one, other, 1, [8, 0, 0, 0]), IpPacket(other, one, 1, [0, 0, 0, 0]),
            IpPacket(other, one, 1, [3, 1, 0, 0]));

        Assert.Equal([(0x800, 1UL, 0), (0x301, 0UL, 0)],
            _bench.End().Select(flow => ((int)flow.Icmp, flow.ReversePackets, (int)flow.SourcePort)));
    }

    [Fact]
    public void A_cut_IP_header_is_counted_as_unreadable_and_ARP_is_not()
    {
        _bench.Send(LinkType.Ethernet, Question.Frame[..30], Convert.FromHexString(Macs + "0806" + new string('0', 56)));

        Assert.Equal((0, 1UL), (_bench.End().Count, _bench.Meter.Unreadable));
    }
}
