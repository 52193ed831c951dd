using System.Globalization;
using System.Xml.Linq;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Flows.Collecting;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Decoding;

/// <summary>
/// A record is written as: direction, source, destination, in, out, bytes, end, sampling; and then
/// perhaps reverse bytes and VRF. It lasts a minute.
/// </summary>
public sealed class DirectionTests
{
    private static readonly byte[] Layout =
        Template(256, 61, 4, 8, 4, 12, 4, 10, 4, 14, 4, 1, 4, 151, 4, 34, 4, 232, 4, 234, 4, 150, 4);

    [Theory]
    [InlineData("ingress, then egress", 1000, "0 1 2 7 8 1000 0 1", "1 1 2 7 8 1000 0 1")]
    [InlineData("egress, then ingress", 1000, "1 1 2 7 8 1000 0 1", "0 1 2 7 8 1000 0 1")]
    [InlineData("no interfaces", 1000, "0 1 2 0 0 1000 0 1", "1 1 2 0 0 1000 0 1")]
    [InlineData("a long flow", 30, "0 1 2 7 8 10 0 1", "1 1 2 7 8 10 0 1", "1 1 2 7 8 20 60 1", "0 1 2 7 8 20 60 1")]
    [InlineData("cut at other times", 30, "0 1 2 7 8 10 0 1", "1 1 2 7 8 15 30 1", "0 1 2 7 8 20 60 1", "1 1 2 7 8 15 90 1")]
    [InlineData("some were dropped", 1000, "1 1 2 7 8 900 0 1", "0 1 2 7 8 1000 0 1")]
    [InlineData("egress saw more", 5000, "0 1 2 7 8 10 0 1", "1 1 2 7 8 5000 0 1")]
    [InlineData("copies, ingress first", 20, "0 1 2 7 0 10 0 1", "1 1 2 7 8 10 0 1", "1 1 2 7 9 10 0 1")]
    [InlineData("copies, egress first", 20, "1 1 2 7 8 10 0 1", "1 1 2 7 9 10 0 1", "0 1 2 7 0 10 0 1")]
    [InlineData("late egress", 30, "0 1 2 7 8 10 0 1", "0 1 2 7 8 20 600 1", "1 1 2 7 8 10 0 1", "1 1 2 7 8 20 600 1")]
    [InlineData("the next minute", 30, "0 1 2 7 8 20 0 1", "1 1 2 7 8 10 60 1")]
    [InlineData("other flows, sampled", 2000, "0 1 2 7 8 10 0 100", "1 3 4 7 8 10 0 100")]
    [InlineData("one side sampled", 1000, "0 1 2 7 8 10 0 100", "1 1 2 7 8 1000 0 1")]
    [InlineData("a probe on a link", 3000, "0 1 2 7 7 10 0 100", "1 2 1 7 7 20 0 100")]
    [InlineData("other interfaces", 6000, "0 1 2 1 2 1000 0 1", "1 1 2 7 8 5000 0 1")]
    [InlineData("other VRFs", 6000, "0 1 2 7 0 1000 0 1 0 0", "1 1 2 0 8 5000 0 1 0 2")]
    [InlineData("only a reply", 5000, "0 1 2 7 8 0 0 1 5000", "1 1 2 7 8 0 0 1 5000")]
    [InlineData("a swapped biflow", 6000, "0 1 2 7 8 1000 0 1 5000", "1 2 1 8 7 5000 0 1 1000")]
    [InlineData("a reply on one side", 6000, "0 1 2 7 8 1000 0 1", "1 1 2 7 8 1000 0 1 5000")]
    [InlineData("egress only", 30, "1 1 2 7 8 10 0 1", "1 1 2 7 8 20 60 1")]
    [InlineData("one interface", 30, "0 1 2 7 8 10 0 1", "1 2 1 8 7 20 0 1")]
    [InlineData("one interface, sampled", 3000, "0 1 2 7 8 10 0 100", "1 2 1 8 7 20 0 100")]
    [InlineData("other flows", 30, "0 1 2 7 8 10 0 1", "1 3 4 7 8 20 0 1")]
    [InlineData("the monitor was moved", 30, "0 1 2 7 8 10 0 1", "1 1 2 7 8 20 600 1")]
    [InlineData("an empty record first", 20, "0 1 2 7 8 0 0 1", "1 1 2 7 8 20 0 1")]
    [InlineData("no such direction", 30, "0 1 2 7 8 10 0 1", "255 1 2 7 8 20 0 1")]
    public void Traffic_counts_once_wherever_it_is_metered(string kind, int bytes, params string[] records)
    {
        var report = Report(Decode(records));

        Assert.Equal((kind, $"{bytes} {bytes}"), (kind, report.At("concat(bytes, ' ', sum(top-sources/source/@bytes))")));
    }

    [Theory]
    [InlineData("0 1 2 7 8 1000 0 1", "1 1 2 7 8 1000 0 1")]
    [InlineData("0 1 2 7 0 1000 0 1", "1 1 2 0 8 1000 0 1")]
    [InlineData("0 1 2 7 0 1000 0 1", "1 1 2 7 8 1000 0 1")]
    [InlineData("1 1 2 0 8 1000 0 1", "0 1 2 7 8 1000 0 1")]
    public void Each_interface_counts_the_flow_once_whichever_record_names_it(params string[] records)
    {
        var report = Report(Decode(records));

        Assert.Equal("1000", report.At("bytes"));
        Assert.Equal(["in-bytes[0.0.0.1 #7]=1000"], report.Series("in-"));
        Assert.Equal(["out-bytes[0.0.0.1 #8]=1000"], report.Series("out-"));
    }

    [Fact]
    public void A_flow_with_two_routes_counts_on_each()
    {
        var report = Report(Decode("0 1 2 1 2 1000 0 1", "0 1 2 1 3 1000 0 1", "1 1 2 1 2 1000 0 1", "1 1 2 1 3 1000 0 1"));

        Assert.Equal(["out-bytes[0.0.0.1 #2]=1000", "out-bytes[0.0.0.1 #3]=1000"], report.Series("out-").Order());
    }

    [Fact]
    public void Running_totals_whose_reply_alone_grows_count_once()
    {
        var template = Set(2, Shorts(256, 6, 61, 4, 8, 4, 12, 4, 150, 4, 85, 4, 0x8000 | 85, 4), Words(29305));
        var records = Enumerable.Range(0, 6)
            .Select(index => Words((uint)index % 2, 1, 2, ExportSeconds - 180, 1000, 5000 * (1 + ((uint)index / 2))));

        Assert.Equal("16000", Report(new DecoderBench().Send(Ipfix(template, Set(256, [.. records])))).At("bytes"));
    }

    [Theory]
    [InlineData(5000, 2, 0, 1000)]
    [InlineData(5001, 0, 0, 1000)]
    [InlineData(5001, 2, 0, 2000)]
    [InlineData(5001, 0, 500_000_000, 2000)]
    public void Devices_behind_one_address_are_kept_apart(ushort port, uint source, uint uptime, int bytes)
    {
        var egress = V9From(source, 0, Set(0, Layout), Data("1 1 2 7 8 1000 0 1"));
        Words(uptime).CopyTo(egress, 4);

        var bench = new DecoderBench().Send(V9(0, Set(0, Layout), Data("0 1 2 7 8 1000 0 1"))).Send(egress, port);

        Assert.Equal($"{bytes}", Report(bench).At("bytes"));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    public void Records_without_addresses_all_count(uint output, int problems)
    {
        var template = Set(2, Template(256, 61, 4, 10, 4, 14, 4, 1, 4));

        var bench = new DecoderBench().Send(Ipfix(template, Set(256, Words(0, 1, output, 1000, 1, 1, output, 5000))));

        Assert.Equal(("6000", problems), (Report(bench).At("bytes"), bench.Decoder.Total.ErrorsOf(DecodeError.MeteredTwice)));
    }

    [Theory]
    [InlineData(1, "0 1 2 7 8 10 0 100", "1 3 4 7 8 10 0 100")]
    [InlineData(1, "0 1 2 7 0 10 0 100", "1 3 4 0 8 10 0 100")]
    [InlineData(1, "0 1 2 0 0 10 0 100", "1 1 2 0 0 10 0 100")]
    [InlineData(0, "0 1 2 7 8 10 0 1", "1 1 2 7 8 10 0 1")]
    [InlineData(0, "0 1 2 7 8 10 0 100", "1 2 1 8 7 10 0 100")]
    [InlineData(0, "0 1 2 7 0 10 0 100", "1 2 1 0 7 10 0 100")]
    [InlineData(0, "0 1 2 7 7 10 0 100", "1 2 1 7 7 10 0 100")]
    public void Sampling_twice_on_one_route_is_a_problem(int problems, params string[] records) =>
        Assert.Equal(problems, Decode(records).Decoder.Total.ErrorsOf(DecodeError.MeteredTwice));

    [Theory]
    [InlineData("ingress", 1000)]
    [InlineData("0.0.0.1=egress", 2000)]
    [InlineData("0.0.0.0/8=both", 3000)]
    public void The_user_may_choose_the_direction(string option, int bytes)
    {
        var bench = new DecoderBench();
        var intake = new DatagramIntake(FlowsOptions.Parse(["--listen=2055", "--direction", option]), bench);

        intake.Take(Datagram("0 1 2 7 8 10 0 100"), FlowAddress.V4(1), 5000, bench.Now);
        intake.Take(Datagram("1 1 2 7 8 20 0 100"), FlowAddress.V4(1), 5000, bench.Now);

        Assert.Equal($"{bytes}", Report(bench).At("bytes"));
        Assert.Null(intake.Summarize().Problems.Single(problem => problem.Name == "metered-twice").MostlyFrom);
        Assert.Contains("ingress, egress or both", Assert.Throws<ProbeException>(() => ManualDirections.None.With("in")).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_source_of_an_sFlow_sample_gives_its_direction(bool isExpanded)
    {
        byte[] Sample(uint type, uint port, uint output = 8) => Tagged(
            isExpanded ? 3u : 1u,
            isExpanded
                ? Words(1, type, port, 100, 0, 0, 0, 7, 0, output, 1)
                : Words(1, type << 24 | port, 100, 0, 0, 7, output, 1),
            Tagged(3, Words(1000, 6, 1, 2, 40_000, 443, 0, 0)));

        var bench = new DecoderBench().Send(Join(Words(5, 1, 9, 0, 1, 1000, 2), Sample(0, 7), Sample(0, 8)));

        Assert.Equal("100000", Report(bench).At("bytes"));
        bench.Send(Join(Words(5, 1, 9, 0, 2, 1000, 2), Sample(1, 7), Sample(0, 7, output: 7)));
        Assert.Equal([ObservedAt.Ingress, ObservedAt.Egress, default, default], bench.Flows.Select(flow => flow.Direction));
    }

    [Fact]
    public void Two_exporters_each_count_the_flow()
    {
        var bench = Decode("0 1 2 7 8 1000 0 1").Send(Datagram("1 1 2 7 8 1000 0 1"), address: 2);

        Assert.Equal("2000", Report(bench).At("bytes"));
    }

    [Fact]
    public void The_direction_and_the_repeat_are_printed()
    {
        using var output = new MemoryStream();
        using (var writer = new FlowJsonWriter(output))
        {
            Decode("0 1 2 7 8 1000 0 1", "1 1 2 7 8 1000 0 1").Flows.ForEach(flow => writer.Add(flow));
        }

        var lines = System.Text.Encoding.UTF8.GetString(output.ToArray()).Split('\n');
        Assert.EndsWith("\"direction\":\"ingress\"}", lines[0]);
        Assert.EndsWith("\"direction\":\"egress\",\"repeat\":true}", lines[1]);
    }

    private static XElement Report(DecoderBench bench) => new Traffic().Report([.. bench.Flows]);

    private static DecoderBench Decode(params string[] records) =>
        records.Aggregate(new DecoderBench(), (bench, record) => bench.Send(Datagram(record)));

    private static byte[] Datagram(string record) => Ipfix(Set(2, Layout), Data(record));

    private static byte[] Data(string record)
    {
        var fields = Array.ConvertAll(record.Split(' '), text => uint.Parse(text, CultureInfo.InvariantCulture));
        Array.Resize(ref fields, 10);
        fields[6] += ExportSeconds - 1000;
        return Set(256, Words(fields), Words(fields[6] - 60));
    }
}
