using System.Net;
using System.Text.Json.Nodes;
using Argus.Eye.Contracts.Reports;
using Argus.Head.Operations.Eyes;
using Argus.Head.Operations.Status;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Clock;
using Argus.Head.Tests.Site.Tables;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Eyes;

public class EyeListTests
{
    /// <summary>The named fields as words, with ? for null.</summary>
    internal static string Fields(JsonNode? eye, string names) =>
        string.Join(' ', names.Split(' ').Select(name => name.Split('.').Aggregate(eye, (node, key) => node?[key]) ?? "?"));

    [Fact]
    public async Task Each_Eye_has_one_row_and_problems_come_first()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head.Client, Eye("dead") with { Spooled = 0 });
        await PostAsync(head.Client, Eye("dead") with { Spooled = 0 }, host: "seldom", heartbeat: 86400);
        await PostAsync(head.Client, Eye("poller"), host: "dropped");
        head.Time.Advance(TimeSpan.FromMinutes(5));
        await PostAsync(head.Client, Eye("web10") with { Spooled = 0, Noticed = ["smart", "<b>rm -rf", "nginx"] });
        await PostAsync(head.Client, Eye("web2") with { Version = "0.1.9" });
        await PostAsync(head.Client, Eye("behind") with { Spooled = 7 });
        await PostAsync(head.Client, Eye("poller"), host: "sw1");
        await PostAsync(head.Client, Eye("poller"), host: "sw2", heartbeat: 600);
        await PostAsync(head.Client, Eye("web2") with { Source = "job:backup" });
        await head.StoreAsync(Report("old", Probe("cpu", ""), $"{At(head.Time.GetUtcNow())} heartbeat='120' boot='b'"));
        await head.StoreAsync(Report("script", Probe("p", "")));

        Assert.Equal(
            ["dead silent false 1 ?", "behind warning false 0 7", "old reporting true 0 ?", "poller reporting false 2 ?",
                "web2 reporting true 0 ?", "web10 reporting false 0 0"],
            await ListAsync(head.Client, "name status outdated polls spooled"));
        Assert.Equal(["behind", "web10"], await ListAsync(head.Client, "name", "sort=spool&limit=2"));
        Assert.Equal(["web10"], await ListAsync(head.Client, "name", "sort=spool&order=asc&limit=1"));
        Assert.Equal(["web2", "poller"], await ListAsync(head.Client, "name", "sort=name&order=desc&offset=1&limit=2"));
        Assert.Equal(["old", "web2"], await ListAsync(head.Client, "name", "q=outdated&sort=version"));
        Assert.Equal(["dead"], await ListAsync(head.Client, "name", "status=silent"));

        var table = await ShownTable.OpenAsync(head.Client, "/eyes", "eyes");
        Assert.Equal(["unknown", "7", "unknown", "unknown", "unknown", "0"], table.Cells("Spool"));
        var filtered = await ShownTable.OpenAsync(head.Client, "/eyes?q=nginx", "eyes");
        Assert.EndsWith("Suggested: nginx --every 30m smart", Assert.Single(filtered.Cells("Probes and lines")));

        await head.RestartAsync();
        Assert.Equal(["web10 ? ?"], await ListAsync(head.Client, "name spooled takesLines", "q=web10"));
    }

    [Fact]
    public async Task A_known_Eye_shows_its_last_refusal_and_a_new_one_is_unverified_until_it_gets_in()
    {
        const string Shown = "name status lastRefusal.status spooled";
        await using var head = await TestHead.StartAsync("<limits><hosts>1</hosts><report-size>2 KiB</report-size></limits>");
        var (eye, viewer) = (await head.TokenClientAsync(Role.Eye), await head.TokenClientAsync(Role.Viewer));
        await PostAsync(eye, Eye("db1"));
        await PostAsync(eye, Eye("db1") with { Spooled = 2 }, probe: Probe("p", new('x', 3000)));
        await PostAsync(eye, Eye("db2"));
        Assert.Equal(["db1 warning 413 2", "db2 unverified 403 ?"], await ListAsync(viewer, Shown));
        Assert.Equal(["db2 false 127.0.0.1"], await ListAsync(viewer, "name verified address", "q=limit+hosts"));

        head.Reload("");
        head.Time.Advance(TimeSpan.FromMinutes(3));
        await PostAsync(eye, Eye("db2"));
        Assert.Equal(["db1 silent 413 ?", "db2 reporting 403 ?"], await ListAsync(viewer, Shown));

        await head.Get<TokenStore>().RevokeAsync(Actor.CommandLine, "token1");
        head.Time.Advance(TimeSpan.FromMinutes(3));
        await PostAsync(eye, Eye("db2"));
        Assert.Equal(["db1 refused 401 ?", "db2 refused 401 ?", "db2 unverified 401 ?"], await ListAsync(viewer, Shown));
        Assert.Contains("The token token1, which its last report came with, is revoked.", await viewer.GetStringAsync("/eyes"));
    }

    [Fact]
    public async Task A_stranger_or_another_hosts_token_cannot_change_the_row_of_a_real_Eye()
    {
        const string Shown = "name status version spooled lastRefusal.status";
        await using var head = await TestHead.StartAsync();
        var (real, other) = (await head.TokenClientAsync(Role.Eye, "db1"), await head.TokenClientAsync(Role.Eye, "web1"));
        var viewer = await head.TokenClientAsync(Role.Viewer);
        var (honest, forged) = (Eye("db1") with { Spooled = 0 }, Eye("db1") with { Version = "<i>", Spooled = 9 });
        await PostAsync(real, honest);
        head.Time.Advance(TimeSpan.FromSeconds(1));
        await PostAsync(head.NewClient(), forged);
        await PostAsync(other, forged);
        await PostAsync(head.NewClient(), forged with { Source = "job:backup" });
        await head.NewClient().PostAsync("/store", new StringContent("<report host='script'/>"));

        Assert.Equal(
            ["db1 unverified <i> 9 403", "db1 unverified <i> 9 401", $"db1 reporting {StatusServices.Version} 0 ?"],
            await ListAsync(viewer, Shown));
        Assert.DoesNotContain("<i>", await viewer.GetStringAsync("/eyes"));

        head.Time.Advance(TimeSpan.FromMinutes(3));
        await PostAsync(other, forged, host: "web1");
        Assert.Equal(["db1 ?"], await ListAsync(viewer, "name spooled", "status=silent"));

        await PostAsync(real, honest);
        var released = head.NewClient();
        released.DefaultRequestHeaders.Add("User-Agent", "argus-eye");
        await released.PostAsync("/store", new StringContent("<report host='old'/>"));
        Assert.Equal([" unverified 127.0.0.1", "db1 reporting 127.0.0.1"], await ListAsync(viewer, "name status address"));
    }

    [Fact]
    public async Task A_flood_of_strangers_is_bounded_and_displaces_nobody_who_is_still_trying()
    {
        await using var head = await TestHead.StartAsync();
        var (refusals, clock) = (head.Get<EyeRefusals>(), head.Get<HeadClock>());
        Refuse("first", "192.0.2.1");
        Enumerable.Range(0, 500).ToList().ForEach(number => Refuse($"n{number}", $"2001:db8::{number}"));
        Assert.Equal(1 + EyeRefusals.MaxFromOneAddress, refusals.Read(clock.Now).Count());

        Enumerable.Range(0, 5000).ToList().ForEach(number => Refuse($"n{number}", $"198.51.100.{number % 250}"));
        Assert.Equal(EyeRefusals.MaxUnverified, refusals.Read(clock.Now).Count());
        Assert.Contains("has room for", await head.GetTextAsync("/eyes"));
        Refuse("with-token", "198.51.100.1", Caller.Local);
        Assert.Equal(["first", "with-token"], refusals.Read(clock.Now).Select(each => each.Id.Name).Where(IsNoFlood).Order());

        head.Time.Advance(TimeSpan.FromMinutes(11));
        Refuse("first", "192.0.2.1");
        Refuse("later", "192.0.2.2");
        Assert.Equal(["first", "later", "with-token"], await ListAsync(head.Client, "name"));
        head.Time.Advance(TimeSpan.FromHours(25));
        Assert.Empty(refusals.Read(clock.Now));

        static bool IsNoFlood(string name) => name[0] != 'n';

        void Refuse(string name, string address, Caller? caller = null) =>
            refusals.Note(Eye(name).ToString(), null, caller ?? Caller.Anonymous, IPAddress.Parse(address), 401, "no");
    }

    private static EyeState Eye(string name) => new(name, StatusServices.Version) { Source = "default" };

    private static async Task PostAsync(
        HttpClient client, EyeState eye, string? host = null, int heartbeat = 120, string? probe = null)
    {
        var (via, version) = (host is null ? "" : $"via='{eye.Name}'", eye.Version.Replace("<", "&lt;"));
        using var request = new HttpRequestMessage(HttpMethod.Post, "/store");
        request.Headers.Add(EyeState.Header, eye.ToString());
        request.Content = new StringContent(Report(
            host ?? eye.Name, probe ?? Probe(eye.Source == "default" ? "cpu" : "job", ""),
            $"{via} eye='{version}' source='{eye.Source}' heartbeat='{heartbeat}'"));
        (await client.SendAsync(request)).Dispose();
    }

    private static async Task<List<string>> ListAsync(HttpClient client, string fields, string query = "") =>
        [.. JsonNode.Parse(await client.GetStringAsync($"/api/v1/eyes?{query}"))!.AsArray().Select(eye => Fields(eye, fields))];
}
