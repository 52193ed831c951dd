using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Ingest;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Processing;

public sealed class OnCallTests
{
    private const string NeverSilent = "<override><trigger>host-silent</trigger><enabled>false</enabled></override>";

    [Fact]
    public async Task A_restart_with_500_healthy_hosts_and_one_alerted_sends_nothing()
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync();
        await head.DrainAsync();
        await head.RestartAsync(TimeSpan.FromMinutes(20));
        await head.PassAsync(110);
        await ReportAsync();
        await head.PassAsync(110);

        Assert.Equal(["RAISED disk-full on h0"], await head.NoticeSubjectsAsync());

        Task ReportAsync() => Task.WhenAll(Enumerable.Range(0, 501).Select(number =>
            head.Get<ReportIngest>()
                .StoreAsync(ReportParser.Parse(Disks($"h{number}", ("/", number == 0 ? 95 : 5)), head.Time.GetUtcNow()))));
    }

    [Fact]
    public async Task Maintenance_and_a_failing_probe_neither_repeat_an_alert_nor_lose_its_recovery()
    {
        await using var head = await TestHead.StartAsync(Defaults(NeverSilent));
        await head.StoreAsync(Disks("web1", ("/", 95)));
        using var planned = await head.Client.PostAsJsonAsync("/api/v1/silences",
            new { hosts = "web*", start = "2026-01-05T01:10", end = "2026-01-05T02:00", zone = "Europe/Berlin" });
        Assert.Equal(HttpStatusCode.Created, planned.StatusCode);
        await head.PassAsync(600);
        await head.StoreAsync(ReportXml.Report("web1", ReportXml.Probe("disk", "", "error='timed out'")));
        await head.RestartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95), ("/var", 99)));
        await head.PassAsync(2999);
        Assert.Single(await head.NoticesAsync());

        await head.PassAsync(1);
        await head.StoreAsync(Disks("web1", ("/", 5), ("/var", 99)));
        Assert.Equal(["RAISED", "RAISED", "CLEARED"], await head.NoticeKindsAsync());
        Assert.Empty((await head.GetJsonAsync("/api/v1/silences")).AsArray());
    }

    [Fact]
    public async Task Reminders_come_until_someone_acknowledges_and_the_next_alert_starts_afresh()
    {
        await using var head = await TestHead.StartAsync(Defaults(NeverSilent + Override("<remind-every>1h</remind-every>")));
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.PassAsync(3599);
        Assert.Single(await head.NoticesAsync());
        await head.PassAsync(1);
        using var acknowledged = await head.Client.PutAsJsonAsync("/api/v1/alerts/1/acknowledgement", new { note = "<b>on it" });
        await head.DrainAsync();
        await head.RestartAsync();
        await head.PassAsync(7200);
        Assert.Contains("&lt;b&gt;on it", await head.GetTextAsync("/alerts"), StringComparison.Ordinal);

        await head.StoreAsync(Disks("web1", ("/", 5)));
        using var late = await head.Client.PutAsync("/api/v1/alerts/1/acknowledgement", null);
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.PassAsync(3600);

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.Conflict), (acknowledged.StatusCode, late.StatusCode));
        Assert.Equal(["RAISED", "REMINDER", "CLEARED", "RAISED", "REMINDER"], await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task The_pages_acknowledge_and_silence_and_the_audit_log_says_so()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95), ("/var", 95)));
        (string, string)[] window = [("hosts", "web1"), ("item", "/var"), ("days", "mon"), ("at", "00:30"), ("until", "02:00")];
        using var refused = await head.SubmitAsync("/alerts/silences?kind=recurring", [.. window, ("zone", "Mars")]);
        Assert.Contains("must be a time zone", await refused.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        (await head.SubmitAsync("/alerts/silences?kind=recurring", [.. window, ("zone", "Europe/Berlin")])).Dispose();
        (await head.Client.SubmitAsync("/alerts", "/alerts?handler=acknowledge", ("alert", "1"), ("note", "ticket 7"))).Dispose();
        await head.RestartAsync();

        var alerts = (await head.GetJsonAsync("/api/v1/alerts")).AsArray();
        Assert.Equal(["1 ", " ticket 7"], alerts.Select(alert => $"{alert!["silencedBy"]} {alert["acknowledgement"]?["note"]}"));
        (await head.Client.SubmitAsync("/alerts", "/alerts?handler=unacknowledge", ("alert", "1"))).Dispose();
        (await head.Client.SubmitAsync("/alerts/silences", "/alerts/silences?handler=remove", ("silence", "1"))).Dispose();
        Assert.Equal(
            ["silence.remove", "alert.unacknowledge", "alert.acknowledge", "silence.add"],
            head.Get<AuditLog>().Latest(0, 9).Select(entry => entry.Action));
    }

    [Fact]
    public async Task History_is_searched_and_paged()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var host in new[] { "web1", "web2", "db1" })
        {
            await head.StoreAsync(Disks(host, ("/", 95), ("/var", 91)));
            await head.StoreAsync(Disks(host, ("/", 95)));
            await head.PassAsync(10);
        }

        Assert.Equal("db1 web2 web1 of 3", await FindAsync(head.Client, ""));
        Assert.Equal("web2 of 3", await FindAsync(head.Client, "limit=1&offset=1"));
        Assert.Equal("web2 web1 of 2", await FindAsync(head.Client, "q=WEB+91%25"));
        Assert.Equal(" of 0", await FindAsync(head.Client, "q=w_b"));
        Assert.Equal(" of 0", await FindAsync(head.Client, "severity=info"));
        Assert.Equal("web2 of 1", await FindAsync(head.Client, "from=-25s&to=-15s&trigger=disk-full&severity=critical"));
        Assert.Contains("2 cleared alerts", await head.GetTextAsync("/alerts/history?q=web"), StringComparison.Ordinal);
        Assert.Equal("db1 of 1", await FindAsync(await head.TokenClientAsync(Role.Viewer, "db*"), ""));
    }

    private static async Task<string> FindAsync(HttpClient client, string query)
    {
        using var response = await client.GetAsync($"/api/v1/alerts?state=cleared&{query}");
        var hosts = JsonNode.Parse(await response.Content.ReadAsStringAsync())!.AsArray().Select(alert => alert!["host"]);
        return $"{string.Join(' ', hosts)} of {response.Headers.GetValues("X-Total-Count").Single()}";
    }
}
