using Argus.Eye.Contracts.Flows;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

public sealed class RecordTests
{
    [Fact]
    public void Rates_are_kept_by_exporter_domain_and_sampler()
    {
        var flows = Join(Set(2, Template(256, 48, 4, 1, 4)), Set(256, Words(1, 1000, 2, 1000)));
        var bench = new DecoderBench().Send(Ipfix(Set(3, Options(257, 48, 4, 50, 4)), Set(257, Words(1, 100, 2, 500)), flows));
        Assert.Equal(600_000, bench.Flows.Sum(flow => flow.Bytes * flow.Sampling));
        bench.Send(Ipfix(9, 0, flows)).Send(Ipfix(flows), address: 2);
        Assert.Equal([100, 500, 1, 1, 1, 1], bench.Flows.Select(flow => flow.Sampling));
    }

    [Theory]
    [InlineData(309, 2, 310, 5, 2.5)]
    [InlineData(305, 1, 306, 99, 100)]
    [InlineData(34, 0, 50, 64, 64)]
    [InlineData(311, 0x3E80_0000, 210, 0, 4)]
    public void A_flow_may_state_its_own_rate(int first, uint firstValue, int second, uint secondValue, double rate) =>
        Assert.Equal(
        rate, new DecoderBench()
            .Send(Ipfix(Set(2, Template(256, first, 4, second, 4)), Set(256, Words(firstValue, secondValue)))).Flows[0].Sampling);

    [Theory]
    [InlineData(300, 1u, 5u, 100u, 1u, 5u, 200u, 1u, 2u, 300u)]
    [InlineData(100, 1u, 2u, 100u, 1u, 5u, 100u)]
    [InlineData(200, 1u, 5u, 100u, 1u, 2u, 100u, 2u, 2u, 100u)]
    public void A_firewall_connection_counts_once(long total, params uint[] connectionEventBytes)
    {
        var bench = new DecoderBench()
            .Send(V9(0, Set(0, Template(256, 148, 4, 233, 4, 231, 4)), Set(256, Words(connectionEventBytes))));
        Assert.Equal(connectionEventBytes.Length / 3, bench.Flows.Count);
        Assert.Equal(total, bench.Flows.Where(flow => !flow.IsRepeat).Sum(flow => (long)flow.Bytes));
    }

    [Fact]
    public void A_denied_event_names_its_rule_user_and_translation()
    {
        var template = Set(0, Template(256, 233, 1, 33002, 2, 225, 4, 227, 2, 33000, 12, 40000, 6));
        var flow = new DecoderBench()
            .Send(V9(0, template, Set(256, [3], Shorts(1001, 0x0A00, 1, 4000), Words(1, 2, 255), [.. "ops\0\0\0"u8]))).Flows[0];
        Assert.Equal(
            "Denied 1001 10.0.0.1:4000 00000001-00000002-000000ff ops",
            $"{flow.Event} {flow.EventDetail} {flow.NatSource}:{flow.NatSourcePort} {flow.IngressAcl} {flow.User}");
    }

    [Fact]
    public void Options_name_applications()
    {
        var names = Ipfix(6, 0, Set(3, Options(257, 95, 4, 96, 65535)), Set(257, Words(0x03000050), [4, .. "http"u8]));
        var flow = new DecoderBench().Send(names).Send(Ipfix(Set(2, Template(256, 95, 4)), Set(256, Words(0x03000050)))).Flows[0];
        Assert.Equal(("3:80", "http"), (flow.ApplicationId.ToString(), flow.Application));
    }

    [Fact]
    public void Named_elements_are_read_by_their_types()
    {
        var template = Set(2, Shorts(256, 4, 54, 4, 0x8001, 65535, 0, 99, 500, 1, 56, 6));
        var bench = new DecoderBench("fragment=54", "site=99/1:string", "level=500:signed", "mac=56:mac");
        var flow = bench.Send(Ipfix(template, Set(256, Words(77), [255, 0, 2, .. "hq"u8, 0xFE, 1, 2, 3, 4, 5, 0xAB]))).Flows[0];
        Assert.Equal(["77", "hq", "-2", "01:02:03:04:05:ab"], flow.Elements!.All.Select(value => value.ToString()));
        Assert.Equal(0ul, flow.Bytes);
    }

    [Theory]
    [InlineData("NAME=", "54")]
    [InlineData("65535", "a=70000")]
    [InlineData("no type 'blob'", "a=1:blob")]
    [InlineData("repeats", "a=1", "a=2")]
    public void A_wrong_element_is_explained(string cause, params string[] texts) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => NamedElement.ParseAll(texts)).Message);

    [Fact]
    public void An_sflow_sample_needs_no_raw_header()
    {
        var datagram = SFlow(Tagged(3, Words(900, 6, 0x0A000001, 0x0A000002, 1234, 80, 2, 0)),
            Tagged(1003, Words(1, 9, 1, 64500, 2, 1, 2, 2, 3, 64501)));
        var flow = new DecoderBench().Send(datagram).Flows.Single();
        Assert.Equal(
            "10.0.0.1:1234 900x512 7>0 64500>64501",
            $"{flow.Source}:{flow.SourcePort} {flow.Bytes}x{flow.Sampling} {flow.InInterface}>{flow.OutInterface} "
                + $"{flow.SourceAs}>{flow.DestinationAs}");
    }

    [Fact]
    public void Records_cost_no_allocation()
    {
        var bench = new DecoderBench().Send(V9(0, Set(0, Template(256, 8, 4, 1, 4, 22, 4, 21, 4, 96, 4))));
        var data = V9(0, Set(256, [.. Enumerable.Repeat(Words(1, 2, 3, 4, 0x68747470), 1000)]));
        bench.Send(data).Flows.Clear();
        var before = GC.GetAllocatedBytesForCurrentThread();
        bench.Send(data);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 999);
        Assert.Equal(1000, bench.Flows.Count);
    }
}
