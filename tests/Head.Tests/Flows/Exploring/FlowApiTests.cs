using System.Net;
using System.Text.Json.Nodes;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Stores;
using static Argus.Head.Tests.Flows.Exploring.ExploredHead;

namespace Argus.Head.Tests.Flows.Exploring;

public class FlowApiTests
{
    [Fact]
    public async Task Rankings_follow_their_keys_value_and_cutoff()
    {
        await using var head = await WithAsync(
            Flow("10.0.0.1", "10.9.0.1", 443, 60) with { Sampling = 100 }, Flow("10.0.0.2", "10.9.0.1", 443, 2000),
            Flow("10.0.0.2", "10.9.0.2", 22, 1000), Flow("2001:db8::1", "2001:db8::2", 22, 1000));

        Assert.Equal(
            "10.0.0.1 6000 100 1 60 60, 10.0.0.2 3000 2 2 30 90",
            await head.RowsAsync("top?by=src&value=bytes&from=&to=&limit=2&filter=", "key", "bytes", "packets", "flows",
                "percent", "cumulativePercent"));
        Assert.Equal("10.0.0.0/24 443 8000", await head.RowsAsync("top?by=src/24,dport&threshold=1.5k", "key", "bytes"));
        Assert.Equal("2001:db8::/64", await head.RowsAsync("top?by=src/24&order=bottom&percent=10", "key"));
        Assert.Equal(
            "10.0.0.2 2 ", await head.RowsAsync("top?value=destinations&limit=1", "key", "distinct", "cumulativePercent"));
        Assert.Equal("6 22 tcp 22 (ssh) proto tcp and dst port 22",
            await head.RowsAsync("top?by=proto&by=dport&filter=not port 443", "key", "labels", "filter"));
        Assert.Equal("src,bytes,packets,flows,percent,cumulativePercent\r\n10.0.0.1,6000,100,1,60,60\r\n",
            await head.GetTextAsync("/api/v1/flows/top.csv?limit=1"));
    }

    [Fact]
    public async Task The_filter_of_a_row_picks_exactly_that_row_for_every_key()
    {
        await using var head = await WithAsync(
            Flow("10.0.0.1", "10.9.0.1", 443, 900) with
            {
                Application = "a \"b\" \\ or c",
                User = "not",
                ServerName = "*.example.com",
                Labels = Stores.SeededFlows.Labels(("a_b-if", "* \"or\"")),
                Vlan = 7,
                Event = FirewallEvent.Denied,
                IngressAcl = new(1, 2, 3),
                SourceAs = 64500,
            },
            Flow("2001:db8::1", "2001:db8::2", 22, 100) with { Protocol = 17, InInterface = 0 });

        foreach (var by in Head.Flows.Exploring.KeyColumn.All.Select(column => column.Word).Concat(["src/16/32", "label.a_b-if"]))
        {
            foreach (var row in (await head.GetJsonAsync($"/api/v1/flows/top?by={by}"))["rows"]!.AsArray())
            {
                var filter = Uri.EscapeDataString($"{row!["filter"]}");
                Assert.Equal($"{by} {row["bytes"]}", $"{by} {await head.RowsAsync($"top?by=exporter&filter={filter}", "bytes")}");
            }
        }
    }

    [Fact]
    public async Task The_timeline_spreads_a_flow_and_stacks_the_rest()
    {
        var lengthy =
            Flow("10.0.0.99", "10.9.0.1", 443, 18_000) with { End = TestHead.Start.AddMinutes(-8).ToUnixTimeMilliseconds() };
        await using var head = await WithAsync(
            Enumerable.Range(1, 8).Select(host => Flow($"10.0.0.{host}", "10.9.0.1", 443, 60ul * (ulong)host)).Append(lengthy));

        var timeline = await head.GetJsonAsync("/api/v1/flows/timeline?from=-4h");
        var series = timeline["series"]!.AsArray();
        Assert.Equal("60 bit/s 8", $"{timeline["step"]} {timeline["unit"]} {series.Count}");
        Assert.Equal([1200, 1200], Rates(series[0]!));
        Assert.Null(series[7]!["key"]);
        Assert.Equal([24], Rates(series[7]!));

        var lines = (await head.GetJsonAsync("/flows/graph/crosshair?from=-4h"))["lines"]!.AsArray();
        List<int> heights = [.. lines.Select(line => (int)line!["heights"]![230]!)];
        Assert.Equal(heights.Distinct().OrderDescending(), heights);

        static IEnumerable<double> Rates(JsonNode band) =>
            band["points"]!.AsArray().Select(point => Math.Round((double)point![1]!, 6)).Where(rate => rate > 0);
    }

    [Fact]
    public async Task An_interface_has_its_SNMP_name_its_use_and_its_anomaly()
    {
        var steady = Enumerable.Range(1, 120).Select(ago => Flow("10.0.0.1", "10.9.0.1", 443, 7_500_000, ago));
        await using var head = await WithAsync(
            steady.Concat(
                Enumerable.Range(20, 5)
                    .Select(ago => Flow("10.0.0.2", "10.9.0.1", 873, 60_000_000, ago) with { OutInterface = 0 })));
        await head.StoreAsync(Router);

        var rows = (await head.GetJsonAsync("/api/v1/flows/interfaces?from=-1h"))["rows"]!.AsArray();

        Assert.Equal(
            ["3 in router <b>wan 9000000 90 2026-01-04T23:36:00Z 2026-01-04T23:41:00Z 1000000", "4 out router  1000000    "],
            rows.Select(row => $"{row!["index"]} {row["direction"]} {row["host"]} {row["name"]} {(double)row["peak"]!:0} "
                + $"{(double?)row["peakPercent"]:0} {row["anomalyFrom"]} {row["anomalyTo"]} {(double?)row["usual"]:0}"));
    }

    [Fact]
    public async Task Records_are_paged_and_conversations_and_denials_are_told_apart()
    {
        await using var head = await WithAsync(
            Flow("10.0.0.1", "10.9.0.1", 443, 100, 12),
            Flow("10.9.0.1", "10.0.0.1", 40000, 900, 11) with { SourcePort = 443 },
            Flow("10.6.6.6", "10.9.0.1", 23, 60, 5) with { Event = FirewallEvent.Denied, IngressAcl = new(1, 2, 3) });

        using var second = await head.Client.GetAsync("/api/v1/flows/records.csv?limit=1&offset=1");
        Assert.Equal("3", second.Headers.GetValues("X-Total-Count").Single());
        Assert.Contains("offset=2", second.Headers.GetValues("Link").Single());
        Assert.Equal("flows-records-only-1-of-3.csv", second.Content.Headers.ContentDisposition!.FileName);
        Assert.Matches(
            "^start,end,src,sport,.*,elements,direction,"
                + "app,server_name,labels,flows,rttMicroseconds,retransmissions,reverseTcpFlags\r\n"
                + "2026-01-04T23:49:00.000Z,2026-01-04T23:50:00.000Z,10.9.0.1,443,.*north.*\r\n$",
            await second.Content.ReadAsStringAsync());
        Assert.Equal("", await head.RowsAsync("records?limit=0", "src"));
        Assert.Equal(
            "10.6.6.6 60 0, 10.0.0.1 100 900", await head.RowsAsync("conversations", "client", "requestBytes", "replyBytes"));
        Assert.Equal("10.6.6.6", await head.RowsAsync("conversations?state=unanswered&window=1m", "client"));
        Assert.Equal("10.6.6.6 10.9.0.1 6 23 00000001-00000002-00000003  1", await head.RowsAsync("denied", "key", "flows"));

        var talk = Link(await head.GetTextAsync("/flows?view=conversations"), "Records of 10.0.0.1");
        Assert.Contains(">2 records<", await head.GetTextAsync(talk + "&page=9"));
    }

    [Fact]
    public async Task Without_flows_every_answer_is_empty_and_nothing_is_opened()
    {
        await using var head = await TestHead.StartAsync();

        foreach (var route in new[] { "top", "denied", "interfaces", "conversations", "records" })
        {
            Assert.Equal("", await head.RowsAsync(route, "key"));
            Assert.Contains("flows --listen 2055 --store", await head.GetTextAsync($"/flows?view={route}"));
        }

        Assert.Contains("No data", await head.GetTextAsync("/flows/graph.svg"));
        Assert.False(head.Get<FlowStores>().IsInUse);
    }

    [Fact]
    public async Task A_bad_parameter_is_named()
    {
        await using var head = await TestHead.StartAsync();
        (string Query, string Cause)[] cases =
        [
            ("top?by=source", "by is 'source'"), ("top?by=src/33", "up to 32"), ("top?by=dport/8", "by is 'dport/8'"),
            ("top?by=label.", "label.team"), ("top?value=bits", "value is 'bits'"),
            ("top?threshold=-1", "threshold is"), ("top?threshold=NaN", "threshold is"), ("top?percent=101", "percent is"),
            ("top?limit=0", "limit is"),
            ("top?filter=port 1 and prot tcp", "at character 12"), ("conversations?window=2d", "window is"),
            ("records?from=soon", "from is"),
        ];
        foreach (var (query, cause) in cases)
        {
            using var response = await head.Client.GetAsync($"/api/v1/flows/{query}");
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            Assert.Contains(cause, (string?)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["detail"]);
        }
    }
}
