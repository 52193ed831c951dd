using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.History;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Tables;

/// <summary>The lists that a page's model sorts and cuts.</summary>
public sealed class ListTests
{
    [Fact]
    public async Task Hosts_are_in_natural_order_across_pages()
    {
        await using var head = await HeadWithHostsAsync(60, _ => Probe("p", Value("v", 1)));
        var hosts = await ShownTable.OpenAsync(head.Client, "/", "hosts");

        Assert.Equal(["h9", "h10"], hosts.Cells("Host")[8..10]);
        Assert.Equal("h51", (await hosts.ClickAsync("Next")).Cells("Host")[0]);
        Assert.Equal("h60", (await hosts.ClickAsync("Host")).Cells("Host")[0]);
        Assert.Equal("Host descending", (await ShownTable.OpenAsync(head.Client, "/?order=desc", "hosts")).Sorting);
    }

    [Fact]
    public async Task Open_and_cleared_alerts_are_sorted_beyond_their_page()
    {
        await using var head = await HeadWithHostsAsync(110, _ => Probe("disk", Disk("/", 99)));
        var open = await (await ShownTable.OpenAsync(head.Client, "/alerts", "open-alerts")).ClickAsync("Host");

        Assert.Equal(Names(1, 100), open.Cells("Host"));
        Assert.Equal("h110", (await open.ClickAsync("Host")).Cells("Host")[0]);

        foreach (var host in new[] { "h5", "h7", "h6" })
        {
            head.Time.Advance(TimeSpan.FromSeconds(1));
            await head.StoreAsync(Report(host, Probe("disk", Disk("/", 1))));
        }

        var cleared = await ShownTable.OpenAsync(head.Client, "/alerts/history?sort=lasted&order=asc", "cleared-alerts");
        Assert.Equal(["h5", "h7", "h6"], cleared.Cells("Host"));
        foreach (var column in new[] { "State", "Severity", "Trigger", "What", "Since" })
        {
            Assert.StartsWith(column, (await open.ClickAsync(column)).Sorting);
        }
    }

    [Fact]
    public async Task Events_are_sorted_beyond_their_page()
    {
        await using var head = await HeadWithHostsAsync(110, number => Probe(
            "p", $"<arg:event id='1' severity='{(number == 3 ? "critical" : "info")}'>job {200 - number}</arg:event>"));
        var events = await ShownTable.OpenAsync(head.Client, "/events", "events");

        Assert.Equal("Time descending", events.Sorting);
        Assert.Equal("h3", (await events.ClickAsync("Severity")).Cells("Host")[0]);
        Assert.Equal(Names(1, 100), (await events.ClickAsync("Host")).Cells("Host"));
        Assert.Equal("job 90", (await events.ClickAsync("What")).Cells("What")[0]);
        Assert.Equal("Time ascending", (await events.ClickAsync("Time")).Sorting);
    }

    [Fact]
    public async Task The_audit_log_is_sorted_and_filtered()
    {
        await using var head = await TestHead.StartAsync();
        var log = head.Get<AuditLog>();
        await Task.WhenAll(Names(1, 120).Select(name =>
            log.RecordAsync(Actor.CommandLine, "host.remove", name, name == "h7" ? "<b>" : null)));
        var audit = await ShownTable.OpenAsync(await head.SignInAsync(), "/admin/audit", "audit");

        Assert.Equal(["h1", "h2"], (await audit.ClickAsync("Subject")).Cells("Subject").Except(["admin"]).Take(2));
        Assert.Equal("<b>", (await audit.ClickAsync("Detail")).Cells("Detail")[0]);
        Assert.Equal(["h7"], (await audit.FilterAsync("REMOVE <b>")).Cells("Subject"));
    }

    [Fact]
    public async Task Traffic_lists_every_host_and_every_quota()
    {
        await using var head = await TestHead.StartAsync(Past.Section("Quota", "<series>p.*</series><limit>1T</limit>"));
        foreach (var _ in Enumerable.Range(0, 11))
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await StoreAsync(head, 60, number => Probe("p", Value("in", number == 57 ? 9000 : number, "arg:unit='B/s'")));
        }

        var quotas = await ShownTable.OpenAsync(head.Client, "/traffic", "quotas");
        var hosts = await ShownTable.OpenAsync(head.Client, "/traffic", "hosts");

        Assert.Equal(Names(51, 10), (await quotas.ClickAsync("Next")).Cells("Host"));
        Assert.Equal(Names(51, 10), (await hosts.ClickAsync("Next")).Cells("Host"));
        Assert.Equal(["h57", "h60"], (await quotas.ClickAsync("Used")).Cells("Host")[..2]);
        Assert.Equal(["h59"], (await quotas.FilterAsync("h59")).Cells("Host"));
        Assert.Equal(["h9"], (await ShownTable.OpenAsync(head.Client, "/traffic?after=h8", "quotas")).Cells("Host"));
    }

    [Fact]
    public async Task The_least_available_host_is_found_beyond_the_first_page()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var minute in Enumerable.Range(0, 8))
        {
            await Task.WhenAll(Names(1, minute is 0 or 7 ? 205 : 204)
                .Select(name => head.StoreAsync(Report(name, "", "heartbeat='90'"))));
            head.Time.Advance(TimeSpan.FromMinutes(1));
        }

        var checks = await ShownTable.OpenAsync(head.Client, "/availability", "checks");
        var worst = await checks.ClickAsync("Available");

        Assert.Equal(Names(1, 200), checks.Cells("Host"));
        Assert.Equal(("h205", "Available ascending"), (worst.Cells("Host")[0], worst.Sorting));
        Assert.Equal(["h205"], (await ShownTable.OpenAsync(head.Client, worst.Address.PathAndQuery, "outages")).Cells("Host"));
    }

    [Fact]
    public async Task A_tried_triggers_matches_are_sorted_and_filtered_beyond_their_page()
    {
        await using var head = await HeadWithHostsAsync(60, number => Probe("disk", Disk($"/d{100 - number}", 85)));
        var matches = await ShownTable.OpenAsync(
            head.Client, "/triggers?expression=//filesystem&description={@mount}", "matches");

        Assert.Equal(Names(51, 10), (await matches.ClickAsync("Next")).Cells("Host"));
        Assert.Equal("h60", (await matches.ClickAsync("The alert would say")).Cells("Host")[0]);
        Assert.Equal(["h55"], (await matches.FilterAsync("/d45")).Cells("Host"));
    }

    [Fact]
    public async Task A_hosts_stopped_series_stay_unfolded_while_they_are_leafed_through()
    {
        await using var head = await TestHead.StartAsync("<rrd><hide-after>1h</hide-after></rrd>");
        await StoreAsync(head, 1, _ => Probe("p", string.Concat(Names(1, 60).Select(name => Value(name, 1)))));
        foreach (var _ in Enumerable.Range(0, 3))
        {
            head.Time.Advance(TimeSpan.FromHours(1));
            await StoreAsync(head, 1, _ => Probe("p", Value("kept", 1)));
        }

        var first = await ShownTable.OpenAsync(head.Client, "/host/h1", "hidden");
        var second = await first.ClickAsync("Next");

        Assert.Equal(10, second.Cells("Data source").Count);
        Assert.Equal([false, true], new[] { first, second }.Select(each => each.Box.Closest("details[open]") is not null));
    }

    [Fact]
    public async Task A_list_that_is_cut_short_says_so()
    {
        await using var head = await TestHead.StartAsync();
        await Task.WhenAll(Enumerable.Range(0, 31).Select(host =>
            head.StoreAsync(Report($"h{host}", "", $"tags='{string.Join(' ', Names(host * 10, 10))}'"))));
        await head.StoreAsync(
            Report("many", string.Concat(Names(1, 103).Select(name => $"<arg:probe name='{name}' error='x'/>"))));

        Assert.Contains("10 more: search for them", await head.GetTextAsync("/"));
        Assert.Contains("103 probes failed, of which only the first 50", await head.GetTextAsync("/api/v1/hosts/many"));
        Assert.Contains("which leaves out 3.", await head.GetTextAsync("/triggers?expression=//*[@error]"));
    }

    private static List<string> Names(int first, int count) => [.. Enumerable.Range(first, count).Select(number => $"h{number}")];

    private static Task<string[]> StoreAsync(TestHead head, int hosts, Func<int, string> probes) =>
        Task.WhenAll(Enumerable.Range(1, hosts).Select(number => head.StoreAsync(Report($"h{number}", probes(number)))));

    private static async Task<TestHead> HeadWithHostsAsync(int hosts, Func<int, string> probes)
    {
        var head = await TestHead.StartAsync();
        await StoreAsync(head, hosts, probes);
        return head;
    }
}
