using Argus.Eye.Flows.Decoding;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

public sealed class TemplateTests
{
    private static readonly byte[] Definition = Set(2, Template(256, 1, 4));
    private static readonly byte[] Data = Set(256, Words(100));

    private readonly DecoderBench _bench = new();

    [Fact]
    public void A_failover_pair_on_one_address_keeps_separate_templates()
    {
        _bench.Send(Ipfix(Set(2, Template(256, 1, 4, 2, 4))), port: 1).Send(Ipfix(Set(2, Template(256, 2, 4, 1, 4))), port: 2);
        _bench.Send(Ipfix(Set(256, Words(100, 7))), port: 1).Send(Ipfix(Set(256, Words(100, 7))), port: 2);
        Assert.Equal([100, 7], _bench.Bytes);
    }

    [Fact]
    public void Data_before_its_template_is_counted_held_and_then_decoded_in_order()
    {
        _bench.Send(Ipfix(Data));
        Assert.Empty(_bench.Flows);
        _bench.Send(Ipfix(Definition, Set(256, Words(200)))).Send(Ipfix(Definition));
        Assert.Equal([100, 200], _bench.Bytes);
        Assert.Equal(1, _bench.Decoder.Total.MissingTemplates);
    }

    [Fact]
    public void Held_data_is_capped_and_goes_stale()
    {
        var large = Ipfix(Set(256, new byte[60_000]));
        for (var count = 0; count < 100; count++)
        {
            _bench.Send(large);
        }

        _bench.Send(Ipfix(Set(2, Template(256, 210, 60_000)))).Send(Ipfix(Data), port: 2);
        _bench.Now += 301_000;
        _bench.Send(Ipfix(Definition), port: 2);
        Assert.Equal(17, _bench.Flows.Count);
    }

    [Theory]
    [InlineData(2, 256)]
    [InlineData(2, 2)]
    [InlineData(3, 257)]
    [InlineData(3, 3)]
    public void A_withdrawal_is_ignored(int set, int id)
    {
        _bench.Send(Ipfix(Definition, Set(3, Options(257, 149, 4, 34, 4)))).Send(Ipfix(Set(set, Template(id))));
        var flow = _bench.Send(Ipfix(Set(257, Words(0, 64)), Data)).Flows.Single();
        Assert.Equal((100ul, 64d, 0L), (flow.Bytes, flow.Sampling, _bench.Errors));
    }

    [Fact]
    public void A_withdrawn_id_may_be_defined_anew() => Assert.Equal(
        [7], _bench.Send(Ipfix(Definition, Set(2, Template(256), Template(256, 2, 4, 1, 4)), Set(256, Words(100, 7)))).Bytes);

    [Fact]
    public void An_idle_template_expires()
    {
        _bench.Send(Ipfix(Definition)).Now += 7_200_001;
        Assert.Empty(_bench.Send(Ipfix(Data)).Flows);
    }

    [Fact]
    public void A_flood_of_templates_pushes_out_only_the_senders_own()
    {
        _bench.Send(Ipfix(Definition), address: 1).Send(Ipfix(Definition), address: 2);
        var flood = Set(2, [.. Enumerable.Range(256, 1000).Select(id => Template(id, 1, 4))]);
        for (uint domain = 1; domain <= 20; domain++)
        {
            _bench.Send(Ipfix(domain, 0, flood), address: 2);
        }

        _bench.Send(Ipfix(Data), address: 1).Send(Ipfix(Data), address: 2);
        Assert.Equal("0.0.0.1", Assert.Single(_bench.Flows).Exporter.ToString());
    }

    [Fact]
    public void Causes_keep_the_names_that_their_series_have() => Assert.Equal(
        [
            "unknown-version", "truncated", "bad-set", "bad-template", "bad-record", "bad-sampling-rate",
            "ambiguous-sampling-rate", "forgotten-total", "unknown-sampling-rate", "ambiguous-total", "metered-twice",
        ],
        Enum.GetValues<DecodeError>().Select(DecoderCounters.NameOf));

    [Fact]
    public void Bad_datagrams_are_counted_by_cause_and_cost_only_themselves()
    {
        _bench.Send([1, 2, 3, 4]).Send(V5()[..^1]).Send(Ipfix(Shorts(256, 2))).Send(Ipfix(Set(2, Template(300, 1, 0))));
        _bench.Send(Ipfix(Set(2, Template(301, 96, 65535)), Set(301, [9, 1]))).Send(Ipfix(Definition, Data));
        var malformed = Enum.GetValues<DecodeError>().Where(cause => DecoderCounters.AdviceOn(cause) is null);
        Assert.All(malformed, cause => Assert.Equal(1, _bench.Decoder.Exporters.Values.Single().ErrorsOf(cause)));
        Assert.Equal([100], _bench.Bytes);
    }

    [Theory]
    [InlineData(0, 4294967295, 0u, 1u)]
    [InlineData(1, 10u, 11u, 20u)]
    [InlineData(1, 10u, 12u, 11u, 13u)]
    [InlineData(0, 90000u, 0u, 1u)]
    public void Sequence_gaps_are_counted(int gaps, params uint[] numbers)
    {
        foreach (var number in numbers)
        {
            _bench.Send(V5(number)).Send(Ipfix(0, number, Definition, Data));
        }

        Assert.Equal(2 * gaps, _bench.Decoder.Total.SequenceGaps);
    }
}
