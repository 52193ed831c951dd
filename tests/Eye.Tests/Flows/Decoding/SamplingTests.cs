using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Flows.Capture;
using Argus.Eye.Tests.Flows.Collecting;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

public sealed class SamplingTests
{
    private static readonly byte[] Flow9 = Join(Set(0, Template(256, 1, 4)), Set(256, Words(1000)));

    private readonly DecoderBench _bench = new();

    private IEnumerable<double> Rates => _bench.Flows.Select(flow => flow.Sampling);

    [Theory]
    [InlineData(1, 4, 100)]
    [InlineData(1, 0, 100)]
    [InlineData(3, 4, 1)]
    public void Only_the_system_scope_reaches_other_source_ids(int scope, int length, double rate)
    {
        _bench.Send(V9(0, Set(1, Shorts(300, 4, 4, scope, length, 34, 4)), Set(300, new byte[length], Words(100))));
        _bench.Send(V9From(256, 0, Flow9)).Send(V9From(256, 0, Flow9), address: 2);
        Assert.Equal([rate, 1], Rates);
    }

    [Theory]
    [InlineData(144, 5, 100)]
    [InlineData(130, 5, 100)]
    [InlineData(149, 5, 1)]
    [InlineData(149, 0, 100)]
    public void In_ipfix_the_system_is_the_exporting_process_its_address_or_domain_0(int scope, uint id, double rate)
    {
        _bench.Send(Ipfix(0, 0, Set(3, Options(300, scope, 4, 34, 4)), Set(300, Words(id, 100))));
        Assert.Equal(rate, _bench.Send(Ipfix(256, 0, Set(2, Template(256, 1, 4)), Set(256, Words(1)))).Flows[0].Sampling);
    }

    [Fact]
    public void The_narrowest_scope_wins_whatever_came_last()
    {
        _bench.Send(V9(0, Rate9(2, 7, 30), Set(1, Shorts(301, 4, 8, 1, 4, 48, 4, 50, 4)), Set(301, Words(0, 1, 20))));
        _bench.Send(V9From(256, 0, Rate9(3, 1, 40), Rate9(1, 0, 45))).Send(V9From(257, 0, Rate9(1, 0, 50)));
        _bench.Send(V9(0, Rate9(1, 0, 60)));
        var template = Set(0, Template(256, 34, 4, 48, 4, 10, 4));
        _bench.Send(V9From(256, 0, template, Set(256, Words(10, 1, 7, 0, 1, 7, 0, 2, 7, 0, 2, 8))));
        _bench.Send(V9From(257, 0, Flow9)).Send(V9From(258, 0, Flow9));
        Assert.Equal([10, 20, 30, 40, 50, 60], Rates);
    }

    [Fact]
    public void Options_may_come_from_another_port_but_not_from_another_exporter()
    {
        _bench.Send(V9(0, Rate9(1, 0, 100)), port: 1).Send(V9From(256, 0, Flow9), port: 2);
        _bench.Send(V9(0, Rate9(1, 0, 100), Flow9), port: 1, address: 2).Send(V9(0, Flow9), port: 2, address: 2);
        _bench.Send(V9(0, Set(1, Shorts(300, 4, 4, 1, 4, 34, 4)), Set(0, Template(256, 1, 4))), port: 1, address: 3);
        _bench.Send(V9(0, Set(300, Words(0, 64))), port: 2, address: 3).Send(V9(0, Set(256, Words(1))), port: 3, address: 3);
        Assert.Equal([100, 100, 1, 64], Rates);
        Assert.Equal(1, _bench.Decoder.Total.ErrorsOf(DecodeError.UnknownSamplingRate));
    }

    [Fact]
    public void A_v9_exporter_keeps_its_rate_on_each_new_port()
    {
        _bench.Send(V9From(0, 1, Rate9(1, 0, 100), Flow9), port: 1).Send(V9From(0, 2, Set(256, Words(1))), port: 2);
        _bench.Send(V9From(0, 3, Flow9), port: 2).Send(V9From(0, 5000, Flow9), port: 2).Send(V9From(0, 5001, Flow9), port: 3);
        Assert.Equal([100, 100, 100, 100, 100], Rates);
        Assert.Equal(0, _bench.Errors);
    }

    [Fact]
    public void System_options_may_come_from_a_port_that_has_flows_of_another_source_id()
    {
        _bench.Send(V9(0, Rate9(1, 0, 100), Flow9), port: 1).Send(V9From(256, 0, Flow9), port: 2);
        Assert.Equal([100, 100], Rates);
    }

    [Fact]
    public void A_new_ipfix_port_has_an_unknown_rate_for_an_hour()
    {
        var flow = Ipfix(Set(2, Template(256, 1, 4)), Set(256, Words(1)));
        _bench.Send(Ipfix(Set(3, Options(300, 144, 4, 34, 4)), Set(300, Words(5, 100))), port: 1).Send(flow, port: 2);
        _bench.Now += 3_700_000;
        Assert.Equal(1, _bench.Send(flow, port: 2).Decoder.Total.ErrorsOf(DecodeError.UnknownSamplingRate));
        Assert.Equal([1, 1], Rates);
    }

    [Theory]
    [InlineData(0, 0, 100, 0)]
    [InlineData(0, 2, 100, 1)]
    [InlineData(25, 0, 1, 0)]
    public void A_saved_rate_serves_but_must_be_stated_again(int hoursDown, int hoursUp, double rate, int problems)
    {
        var saved = new DecoderBench().Send(V9(0, Rate9(1, 0, 100))).Decoder.SamplingRates.Save(_bench.Now);
        _bench.Decoder.SamplingRates.Restore(saved, _bench.Now += hoursDown * 3_600_000);
        _bench.Now += hoursUp * 3_600_000;
        Assert.Equal(rate, _bench.Send(V9(0, Flow9)).Flows[0].Sampling);
        Assert.Equal(problems, _bench.Decoder.Total.ErrorsOf(DecodeError.UnknownSamplingRate));
    }

    [Fact]
    public void An_ambiguous_rate_is_unknown_unless_options_settle_it()
    {
        var flow = Ipfix(Set(2, Template(256, 34, 4)), Set(256, Words(0x0004_0000)));
        _bench.Send(V9(0, Rate9(1, 0, 65536), Flow9), address: 2).Send(flow);
        _bench.Send(V9(0, Rate9(1, 0, 262_144), Flow9), address: 3);
        _bench.Send(Ipfix(Set(3, Options(300, 144, 4, 50, 4)), Set(300, Words(5, 1024)))).Send(flow);
        Assert.Equal([65536, 1, 1, 1024], Rates);
        Assert.Equal(2, _bench.Decoder.Total.ErrorsOf(DecodeError.AmbiguousSamplingRate));
    }

    [Theory]
    [InlineData(34, 0xE803_0000, 210, 0, 1000, null)]
    [InlineData(34, 0x0100_0000, 210, 0, 1, null)]
    [InlineData(34, 100_000, 210, 0, 100_000, null)]
    [InlineData(34, 0x0004_0000, 210, 0, 1, "ambiguous-sampling-rate")]
    [InlineData(34, 65536, 210, 0, 1, "ambiguous-sampling-rate")]
    [InlineData(34, 131_072, 210, 0, 1, "ambiguous-sampling-rate")]
    [InlineData(34, 131_072, 50, 131_072, 131_072, null)]
    [InlineData(48, 7, 210, 0, 1, "unknown-sampling-rate")]
    [InlineData(48, 0, 210, 0, 1, null)]
    [InlineData(34, 0xFFFF_FFFF, 210, 0, 1, "bad-sampling-rate")]
    [InlineData(50, 0xE803_0000, 210, 0, 1, "bad-sampling-rate")]
    [InlineData(305, 1, 306, 0xFFFF_FFF0, 1, "bad-sampling-rate")]
    [InlineData(305, 0, 306, 99, 1, "bad-sampling-rate")]
    [InlineData(309, 100, 310, 1, 1, "bad-sampling-rate")]
    [InlineData(309, 0, 310, 100, 1, "bad-sampling-rate")]
    [InlineData(311, 0x4000_0000, 210, 0, 1, "bad-sampling-rate")]
    [InlineData(311, 0x7FC0_0000, 210, 0, 1, "bad-sampling-rate")]
    [InlineData(309, 0, 310, 0, 1, null)]
    public void A_rate_that_cannot_be_is_mended_or_named(
        int first, uint one, int second, uint other, double rate, string? problem)
    {
        _bench.Send(V9(0, Set(0, Template(256, first, 4, second, 4)), Set(256, Words(one, other))));
        var causes = Enum.GetValues<DecodeError>().Where(cause => _bench.Decoder.Total.ErrorsOf(cause) > 0);
        Assert.Equal((rate, problem), (Rates.Single(), causes.Select(DecoderCounters.NameOf).SingleOrDefault()));
    }

    [Fact]
    public void Options_and_sflow_are_checked_too()
    {
        _bench.Send(V9(0, Rate9(1, 0, 0xE803_0000), Flow9)).Send(V9(0, Rate9(1, 0, uint.MaxValue), Flow9)).Send(V9(0, Flow9));
        _bench.Send(SFlowFrom(Words(0), rate: uint.MaxValue));
        Assert.Equal([1000, 1, 1, 1], Rates);
        Assert.Equal(3, _bench.Decoder.Total.ErrorsOf(DecodeError.BadSamplingRate));
    }

    [Fact]
    public void The_narrowest_manual_rate_applies()
    {
        var rates = FlowsOptions.Parse(
            ["--listen=2055", "--sampling=5", "--sampling=10.0.0.0/8=6", "--sampling=10.0.0.1=7"]).Rates;
        string[] exporters = ["10.0.0.1", "10.0.0.2", "2001:db8::1"];
        Assert.Equal([7, 6, 5], exporters.Select(exporter => rates.Of(Traffic.Address(exporter))));
    }

    [Theory]
    [InlineData("10.0.0.1=0", "a rate from 1")]
    [InlineData("10.0.0.1", "a rate from 1")]
    [InlineData("router=5", "not an address")]
    [InlineData("10.0.0.9=6", "already have")]
    public void A_wrong_manual_rate_is_explained(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ProbeException>(() => ManualRates.None.With("10.0.0.9=5").With(text)).Message);

    [Fact]
    public async Task Decode_names_an_impossible_rate_and_takes_a_manual_one_for_every_format()
    {
        using var folder = new TempFolder();
        byte[][] datagrams = [V5(), V9(0, Set(0, Template(256, 34, 4)), Set(256, Words(uint.MaxValue))), SFlow()];
        var path = folder.Write("a.pcap", Captures.Pcap(101, [.. datagrams.Select(each => Captures.V4(Captures.Udp(each)))]));

        var stated = await ChildProcess.RunAsync(Checkout.Eye, "flows", "decode", path);
        var manual = await ChildProcess.RunAsync(
            Checkout.Eye, "flows", "decode", path, "--sampling", "192.0.2.1=70", "--sampling", "10.0.0.9=80");

        Assert.Matches("(?s)bad-sampling-rate errors: 1.*--sampling", stated.Errors);
        Assert.Matches("""(?s)"sampling":70\b.*"sampling":70\b.*"sampling":80\b""", manual.Output);
        Assert.Empty(manual.Errors);
    }

    private static byte[] Rate9(int scope, uint value, uint rate) =>
        Join(Set(1, Shorts(300, 4, 4, scope, 4, 34, 4)), Set(300, Words(value, rate)));
}
