using System.Text;
using System.Text.Json.Nodes;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Aggregating;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Flows.Fields;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Flows.Decoding;
using CsCheck;
using static Argus.Eye.Tests.Flows.Collecting.Traffic;

namespace Argus.Eye.Tests.Flows.Aggregating;

public sealed class RuleTests
{
    private readonly DecoderBench _out = new();

    [Fact]
    public void Kept_fields_decide_the_group_and_the_others_merge_as_the_rule_says()
    {
        var aggregator = Of("web: dport=443 keep=src/24,dport avg=rtt_us max=tos min=sport sum=vlan first=server_name last=app");
        FlowRecord[] flows =
        [
            At(5) with { TcpFlags = 2, RoundTripMicroseconds = 100, Tos = 8, Vlan = 1, ServerName = "b", Application = "late",
                Retransmissions = 1 },
            At(1,
                "10.0.0.7") with { TcpFlags = 16, SourcePort = 7, Vlan = 2, ServerName = "a", Application = "early",
                Retransmissions = 2 },
            At(3) with { RoundTripMicroseconds = 500, MergedFlows = 3 }, At(2, "10.0.1.1"), At(2) with { DestinationPort = 80 },
        ];

        Array.ForEach(flows, flow => aggregator.Add(flow));
        aggregator.Flush();

        Assert.Equal(flows[4], _out.Flows[0]);
        var merged = new FlowRecord
        {
            Exporter = flows[0].Exporter,
            Sampling = 1,
            Start = 1000,
            End = 6000,
            Source = Address("10.0.0.0"),
            DestinationPort = 443,
            Bytes = 300,
            Packets = 3,
            MergedFlows = 5,
            TcpFlags = 18,
            RoundTripMicroseconds = 400,
            Tos = 8,
            SourcePort = 7,
            Vlan = 3,
            ServerName = "a",
            Application = "late",
            Retransmissions = 3,
        };
        Assert.Equal(merged, _out.Flows[1]);
        Assert.Equal(("10.0.1.0", 3), ($"{_out.Flows[2].Source}", _out.Flows.Count));
    }

    [Fact]
    public void The_first_rule_that_matches_wins()
    {
        var aggregator = Of("admins: src=10.0.0.1 pass", "db: label.team=d* keep=label.team", "rest: keep=proto");
        var labels = FlowLabels.Of([new("team", "db"), new("other", "x")]);

        Array.ForEach([At(1) with { Labels = labels }, At(1, "10.0.0.2") with { Labels = labels }, At(1, "10.0.0.3")],
            flow => aggregator.Add(flow));
        aggregator.Flush();

        Assert.Equal([(0u, labels!.Json), (1u, """{"team":"db"}"""), (1u, null)],
            _out.Flows.Select(flow => (flow.MergedFlows, flow.Labels?.Json)));
    }

    [Theory]
    [InlineData("active=30s", "3 2 1", 30)]
    [InlineData("idle=15s", "4 1 1", 15)]
    [InlineData("idle=25s active=1m", "5 1", 25)]
    [InlineData("interval=1m", "5 1", 90)]
    public void Timeouts_split_by_the_flows_times_and_give_out_by_the_clock(string timeouts, string sizes, int lastDue)
    {
        var aggregator = Of($"a: keep=proto {timeouts}");

        Array.ForEach([0, 10, 20, 30, 50, 80], second => aggregator.Add(At(second)));
        aggregator.Advance(TimeSpan.FromSeconds(lastDue - 1));
        Assert.NotEqual(6, _out.Flows.Sum(flow => flow.MergedFlows));
        aggregator.Advance(TimeSpan.FromSeconds(lastDue));

        Assert.Equal(sizes, string.Join(' ', _out.Flows.Select(flow => flow.MergedFlows)));
    }

    [Fact]
    public void Totals_never_change()
    {
        var flows = Gen.Select(Gen.Int[0, 300], Gen.Int[0, 3], Gen.OneOf(1, 1, 100), Gen.Bool, Gen.Int[0, 1], Gen.Int[0, 1],
            (second, host, sampling, isRepeat, reverse, denied) =>
            At(second,
                $"10.0.{host}.1") with
            {
                Sampling = sampling,
                IsRepeat = isRepeat,
                ReverseBytes = (ulong)reverse * 7,
                Event = denied == 1 ? FirewallEvent.Denied : 0
            });
        flows.Array[1, 100].Sample(iter: 100, threads: 1, assert: given =>
        {
            _out.Flows.Clear();
            var aggregator = Of("a: src=10.0.0.0/24 keep=dst idle=5s", "b: src=10.0.1.0/24 keep=src/8 interval=1m",
                "c: src=10.0.2.0/24 keep=proto");
            Array.ForEach(given, flow => aggregator.Add(flow));
            aggregator.Flush();
            Assert.Equal(Totals(given), Totals(_out.Flows));
        });

        static string Totals(IEnumerable<FlowRecord> flows) => string.Join(' ', flows.Where(flow => !flow.IsRepeat)
            .GroupBy(flow => (flow.Event, flow.ReverseBytes > 0)).OrderBy(group => group.Key)
            .Select(group => (group.Sum(flow => (long)flow.Scaled(flow.Bytes + flow.ReverseBytes)),
                group.Sum(flow => Math.Max(1, flow.MergedFlows)))));
    }

    [Fact]
    public void Beyond_its_room_the_oldest_group_comes_out_early()
    {
        var aggregator = Of("a: keep=src");
        for (uint host = 0; host <= FlowAggregator.MaxGroups; host++)
        {
            aggregator.Add(At(1) with { Source = FlowAddress.V4(host + 1) });
        }

        Assert.Equal(("0.0.0.1", 1UL), ($"{Assert.Single(_out.Flows).Source}", aggregator.EndedEarly));
    }

    [Theory]
    [InlineData("keep=src", "starts with a name")]
    [InlineData("a: port=53", "needs keep=")]
    [InlineData("a: keep=source", "'source' is none of the fields")]
    [InlineData("a: kepe=src", "'kepe' is none of")]
    [InlineData("a: keep=dport/8", "not an address")]
    [InlineData("a: keep=src/33", "prefix length")]
    [InlineData("a: keep=src sum=app", "app is no number")]
    [InlineData("a: keep=src max=bytes", "in every merged record")]
    [InlineData("a: keep=src first=src", "named twice")]
    [InlineData("a: keep=src idle=0", "not a duration")]
    [InlineData("a: keep=src idle=2d", "not a duration")]
    [InlineData("a: keep=src idle=5s interval=1m", "cannot go with")]
    [InlineData("a: pass keep=src", "only conditions")]
    [InlineData("a: keep=element.ttl", "no --element")]
    public void A_wrong_rule_is_explained(string line, string message) =>
        Assert.Contains(message, Assert.Throws<ProbeException>(() => new AggregationRuleReader([]).Parse(line)).Message);

    [Fact]
    public void Every_field_is_read_back_from_the_JSON_that_is_written()
    {
        var flow =
            At(1) with
            {
                ReverseBytes = 5,
                ReversePackets = 6,
                ReverseTcpFlags = 1,
                TcpFlags = 2,
                MergedFlows = 9,
                Event = FirewallEvent.Denied,
                IsRepeat = true
            };
        foreach (var (index, field) in FlowFieldCatalog.All.Index())
        {
            var text = field.Name switch
            {
                "direction" => "egress",
                "ingress_acl" or "egress_acl" =>
                "00000001-00000002-0000000a",
                var name => name
            };
            field.Set(ref flow, new(index + 1, FlowAddress.V4((uint)index + 1), text));
        }

        using var written = new MemoryStream();
        using (var writer = new FlowJsonWriter(written))
        {
            writer.Add(flow);
        }

        Assert.Equal(flow, FlowJsonReader.Read(Encoding.UTF8.GetString(written.ToArray())));
    }

    [Fact]
    public async Task The_command_merges_lines_passes_others_unchanged_and_names_bad_ones()
    {
        using var folder = new TempFolder();
        const string Line =
            """{"start":"2026-01-05T10:00:00Z","end":"2026-01-05T10:00:01Z","bytes":10,"packets":1,"""
            + """ "dport":PORT,"elements":{"ttl":TTL,"zone":"é"},"mine":1}""";
        string[] lines =
            [.. new[] { ("53", "60"), ("53", "65"), ("80", "1"), ("-1", "1") }.Select(
                each => Line.Replace("PORT", each.Item1).Replace("TTL", each.Item2))];

        var run = await ChildProcess.RunAsync(
            Checkout.Eye,
            ["flows", "aggregate", "--rules", folder.Write(
                "rules", "# DNS\r\ndns: dport=53 keep=element.zone avg=element.ttl\r\n")], string.Join("\r\n", lines));

        var printed = run.Output.Split('\n');
        var merged = JsonNode.Parse(printed[1])!;
        Assert.Equal((1, lines[2]), (run.ExitCode, printed[0]));
        Assert.Equal(
            "20 2 é 62.5", $"{merged["bytes"]} {merged["flows"]} {merged["elements"]!["zone"]} {merged["elements"]!["ttl"]}");
        Assert.Contains("line 4 is no flow: 'dport'", run.Errors);
    }

    private static FlowRecord At(int second, string source = "10.0.0.1") =>
        Flow(source, "198.51.100.7", 100) with { Start = second * 1000L, End = second * 1000L + 1000 };

    private FlowAggregator Of(params string[] rules) => new([.. rules.Select(new AggregationRuleReader([]).Parse)], _out);
}
