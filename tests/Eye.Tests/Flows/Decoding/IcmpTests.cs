using Argus.Eye.Contracts.Flows;
using Argus.Eye.Tests.Flows.Collecting;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

public sealed class IcmpTests
{
    [Theory]
    [InlineData(1, 0, 0x0800, 0x0800)]
    [InlineData(1, 0x0303, 0, 0x0303)]
    [InlineData(1, 3, 13, 0x030D)]
    [InlineData(1, 11, 0, 0x0B00)]
    [InlineData(1, 0, 8, 0x0800)]
    [InlineData(1, 41_000, 0x0800, 0x0800)]
    [InlineData(1, 0, 0, 0)]
    [InlineData(58, 0, 0x8000, 0x8000)]
    [InlineData(50, 0x1234, 0x5678, 0)]
    [InlineData(2, 0, 0x1600, 0)]
    public void In_every_format_the_port_fields_give_a_type_and_code(byte protocol, int source, int destination, int icmp)
    {
        var v5 = V5();
        Shorts(source, destination, 0, protocol << 8).CopyTo(v5, 24 + 32);
        var (template, data) = (Template(256, 4, 1, 7, 2, 11, 2), Set(256, [protocol], Shorts(source, destination)));
        var summary = Tagged(3, Words(84, protocol, 1, 2, (uint)source, (uint)destination, 0, 0));

        var bench = new DecoderBench().Send(v5).Send(V9(0, Set(0, template), data)).Send(Ipfix(Set(2, template), data));

        Assert.Equal(Enumerable.Repeat((0, 0, icmp), 4), bench.Send(SFlow(summary)).Flows.Select(Fields));
    }

    [Theory]
    [InlineData(1, 0x0301, 0, 0, 0, 0x0301)]
    [InlineData(58, 0, 0x0104, 0, 0, 0x0104)]
    [InlineData(1, 0, 0, 0x0B01, 0, 0x0B01)]
    [InlineData(58, 0, 0, 0, 0x8100, 0x8100)]
    [InlineData(47, 0x0301, 0, 0, 0, 0)]
    public void An_element_of_either_family_outranks_the_ports(byte protocol, int v4, int v6, int pairV4, int pairV6, int icmp)
    {
        var template = Template(256, 4, 1, 7, 2, 11, 2, 32, 2, 139, 2, 176, 1, 177, 1, 178, 1, 179, 1);

        var bench = new DecoderBench().Send(Ipfix(Set(2, template), Set(256, [protocol], Shorts(7, 7, v4, v6, pairV4, pairV6))));

        Assert.Equal((0, 0, icmp), Fields(Assert.Single(bench.Flows)));
    }

    [Theory]
    [InlineData(1, 176, 0x1234, 0, 0)]
    [InlineData(1, 176, 0, 0x1234, 0)]
    [InlineData(1, 32, 0x1234, 0x1234, 0)]
    [InlineData(1, 32, 0, 0x0800, 0x0800)]
    [InlineData(58, 176, 0, 0x8000, 0x8000)]
    public void A_type_that_is_exported_as_0_is_an_echo_reply(byte protocol, int element, int source, int destination, int icmp)
    {
        var template = Template(256, 4, 1, 7, 2, 11, 2, element, 2);

        var bench = new DecoderBench().Send(Ipfix(Set(2, template), Set(256, [protocol], Shorts(source, destination, 0))));

        Assert.Equal((0, 0, icmp), Fields(Assert.Single(bench.Flows)));
    }

    [Fact]
    public void Ports_stay_when_the_protocol_is_not_exported()
    {
        var bench = new DecoderBench().Send(Ipfix(Set(2, Template(256, 7, 2, 11, 2)), Set(256, Shorts(1234, 80))));

        Assert.Equal((1234, 80, 0), Fields(Assert.Single(bench.Flows)));
    }

    [Fact]
    public void A_counter_picks_by_type_and_code()
    {
        var tcp = Traffic.Flow("10.0.0.1", "10.0.0.2", 1);
        var report = new Traffic("--counter", "replies: icmp-type=0", "--counter", "closed: icmp-type=3 icmp-code=1-3").Report(
            tcp, tcp with { Protocol = 1, Bytes = 10 }, tcp with { Protocol = 1, Icmp = 0x0303, Bytes = 100 },
            tcp with { Protocol = 1, Icmp = 0x0304, Bytes = 1000 });

        Assert.Equal(["counter-bytes[replies]=10", "counter-bytes[closed]=100"], report.Series("counter"));
    }

    private static (int, int, int) Fields(FlowRecord flow) => (flow.SourcePort, flow.DestinationPort, flow.Icmp);
}
