using System.Net;
using System.Xml.Linq;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Stores;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.Flows.Exploring.ExploredHead;

namespace Argus.Head.Tests.Flows.Exploring;

public class FlowPageTests
{
    [Fact]
    public async Task A_click_on_a_row_narrows_a_filter_with_or_and_ranks_by_the_next_key()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.9.0.1", 443, 900), Flow("10.0.0.2", "10.9.0.2", 443, 100));

        var into = Link(await head.GetTextAsync("/flows?from=-1h&filter=port 443 or port 22"), "Narrow to");

        Assert.Equal("/flows?filter=(port 443 or port 22) and src ip 10.0.0.1&by=dst&from=-1h", Uri.UnescapeDataString(into));
        Assert.DoesNotContain("10.9.0.2", await head.GetTextAsync(into));
    }

    [Fact]
    public async Task A_record_shows_its_ICMP_type_its_direction_and_that_it_is_a_repeat()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.9.0.1", 0, 84) with
        {
            Protocol = 1,
            Icmp = 0x0301,
            Direction = ObservedAt.Egress,
            Twin = Twin.Yes,
        });

        Assert.Matches("(?s)>type 3, code 1<.*>egress</span>.*>repeat</span>", await head.GetTextAsync("/flows?view=records"));
    }

    [Fact]
    public async Task The_first_page_leads_to_server_names_and_labels_and_on_to_their_records()
    {
        await using var head = await WithAsync(
            Flow("10.0.0.2", "10.9.0.1", 443, 100),
            Flow("10.0.0.1", "10.9.0.1", 443, 900) with
            {
                Application = "tls",
                ServerName = "a.example.com",
                Labels = Stores.SeededFlows.Labels(("team", "db")),
                MergedFlows = 40,
                RoundTripMicroseconds = 1500,
                Retransmissions = 2,
                ReverseTcpFlags = 18,
            });
        var first = await head.GetTextAsync("/flows");

        Assert.Contains("<option value=\"label.team\">", first);
        foreach (var key in new[] { "Application", "Server name", "Label team" })
        {
            var ranking = await head.GetTextAsync(Link(first, $">{key}<"));
            Assert.Contains("and 41 flows", ranking);
            var records = await head.GetTextAsync(Link(ranking, "Records of"));
            Assert.Matches("(?s)>1 record<.*>40 flows<.*>tls<.*>team: db<.*>a.example.com<.*rttMicroseconds.*1500", records);
            Assert.Contains(">1 record<", await head.GetTextAsync(Link(records, "team: db")));
        }

        Assert.Equal(
            "tls tls a.example.com 40 1500 2 18",
            await head.RowsAsync("records?filter=label.team db", "app", "application", "server_name", "flows", "rttMicroseconds",
                "retransmissions", "reverseTcpFlags"));
        Assert.Equal("a.example.com db 40", await head.RowsAsync("top?by=server-name,label.team&limit=1", "key", "flows"));
    }

    [Fact]
    public async Task A_filter_error_marks_the_word()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.9.0.1", 443, 900));

        using var response = await head.Client.GetAsync("/flows?filter=port 1 and prot tcp");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("port 1 and <mark>prot</mark> tcp", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task What_an_exporter_names_stays_text()
    {
        const string Name = "=1+<b>\"x\"&by=dst\u0001\uffff";
        await using var head = await WithAsync(Flow("10.0.0.1", "10.9.0.1", 443, 900) with
        {
            Application = Name,
            User = Name,
            ServerName = Name,
            Labels = Stores.SeededFlows.Labels(("team", Name)),
        });
        await head.StoreAsync(Router);

        foreach (var view in new[] { "by=app,exporter,in-if", "by=server_name,label.team", "view=records", "view=interfaces" })
        {
            var page = await head.GetTextAsync($"/flows?{view}");
            Assert.Contains("&lt;b&gt;", page);
            Assert.DoesNotMatch("<[bi]>", page);
        }

        Assert.Contains(">1 record<", await head.GetTextAsync(Link(await head.GetTextAsync("/flows?by=app"), "Records of")));
        Assert.Contains("=1+<b>\"x\"&by=dst", XDocument.Parse(await head.GetTextAsync("/flows/graph.svg?by=app")).Root!.Value);
        foreach (var table in new[] { "top", "records", "graph" })
        {
            Assert.Contains("\"'=1+<b>\"\"x\"\"", await head.GetTextAsync($"/flows/{table}.csv?by=app"));
        }
    }

    [Fact]
    public async Task Graphs_of_interfaces_link_to_their_flows_for_whoever_may_see_them()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Router);
        await head.StoreAsync("""
            <report host="eye"><probe name="flows"><a datasource="in-bytes[2001:db8::1 #7]" graph="A">1</a>
            <b datasource="packets" graph="B">1</b></probe>
            <probe name="cpu"><c datasource="c" graph="C">1</c></probe></report>
            """);

        async Task<string> LinkOf(string host, string graph) =>
            Uri.UnescapeDataString(Link(await head.GetTextAsync($"/host/{host}?from=100&to=900"), $"Flows behind {graph}"));
        Assert.Equal("/flows?filter=exporter 192.0.2.1 and if 3&by=src,dst&from=100&to=900", await LinkOf("router", "Traffic"));
        Assert.Equal("/flows?filter=exporter 2001:db8::1 and if 7&by=src,dst&from=100&to=900", await LinkOf("eye", "A"));
        Assert.Equal("/flows?filter=collector eye&by=src,dst&value=packets&from=100&to=900", await LinkOf("eye", "B"));
        Assert.DoesNotContain("Flows behind C", await head.GetTextAsync("/host/eye"));
        Assert.DoesNotContain(
            "Flows behind", await (await head.TokenClientAsync(Role.Viewer, "router")).GetStringAsync("/host/router"));
    }

    [Fact]
    public async Task The_page_says_when_roll_ups_stand_in_and_when_records_are_gone()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.9.0.1", 443, 900, minutesAgo: 60 * 24 * 60));
        await (await head.Get<FlowStores>().OpenAsync(CancellationToken.None))
            .MaintainAsync(TestHead.Start, CancellationToken.None);

        Assert.Contains("roll-ups stand in", await head.GetTextAsync("/flows?from=-90d&by=proto"));
        Assert.Contains("are gone, and", await head.GetTextAsync("/flows?from=-90d&view=records"));
        Assert.NotNull((await head.GetJsonAsync("/api/v1/flows/top?from=-90d&by=sport,user"))["coverage"]!["missingUntil"]);
        Assert.DoesNotContain("are gone", await head.GetTextAsync("/flows?from=-1h"));
    }

    [Fact]
    public async Task Drops_are_shown_for_the_ranges_that_they_may_touch()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.9.0.1", 443, 900));
        head.Get<Head.Flows.Intake.FlowIntakeMetrics>().Dropped("eye", new(1200, 0));
        head.Time.Advance(TimeSpan.FromMinutes(10));

        Assert.Contains("dropped 1,200 records", await head.GetTextAsync("/flows"));
        Assert.Equal("2026-01-05T00:00:00Z", (string?)(await head.GetJsonAsync("/api/v1/flows/top"))["coverage"]!["lastDrop"]);
        Assert.DoesNotContain("dropped", await head.GetTextAsync("/flows?from=-5m"));
    }

    [Fact]
    public async Task A_store_that_cannot_answer_gives_503_and_keeps_the_question()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.9.0.1", 443, 900));
        await head.Get<FlowStores>().DisposeAsync();

        using var api = await head.Client.GetAsync("/api/v1/flows/top");
        using var page = await head.Client.GetAsync("/flows?filter=port 443");

        Assert.Equal([HttpStatusCode.ServiceUnavailable, HttpStatusCode.ServiceUnavailable], [api.StatusCode, page.StatusCode]);
        Assert.Matches("(?s)stopping.*value=\"port 443\".*cannot answer", await page.Content.ReadAsStringAsync());
    }
}
