using System.Net.Http.Json;
using System.Xml.Linq;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Processing;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Storage;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Alerts;

public sealed class AlertRecordTests
{
    [Fact]
    public async Task Every_acknowledgement_is_kept()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.Get<Acknowledgements>().AddAsync(new("ana", null), 1, "čistim");
        await head.Get<Acknowledgements>().AddAsync(new("bo", null), 1, "helping");
        await head.Get<Acknowledgements>().AddAsync(new("bo", null), 1, "helping");
        await head.RestartAsync();

        var alert = (await head.GetJsonAsync("/api/v1/alerts?q=čistim"))[0]!;
        Assert.Equal(["ana: čistim", "bo: helping"],
            alert["acknowledgements"]!.AsArray().Select(each => $"{each!["by"]}: {each["note"]}"));
        Assert.Equal("bo", (string?)alert["acknowledgement"]!["by"]);
        Assert.Matches("(?s)by ana.*by bo", await head.GetTextAsync("/alerts"));
    }

    [Fact]
    public async Task The_feed_gets_the_clear_of_a_removed_host_for_those_who_may_see_it()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        (await head.Client.DeleteAsync("/api/v1/hosts/web1")).EnsureSuccessStatusCode();
        await head.RestartAsync();

        string[] clear = ["CLEARED disk-full on web1: was: / is 95% full (the host was removed)"];
        Assert.Equal(clear, await TitlesAsync(head.Client));
        Assert.Equal(clear, await TitlesAsync(await head.TokenClientAsync(Role.Viewer, "web*")));
        Assert.Empty(await TitlesAsync(await head.TokenClientAsync(Role.Viewer, "db*")));
    }

    [Fact]
    public async Task Feed_items_from_within_a_silence_are_marked()
    {
        await using var head = await TestHead.StartAsync();
        (await head.Client.PostAsJsonAsync("/api/v1/silences", new { hosts = "*", end = "2026-01-05T00:01" }))
            .EnsureSuccessStatusCode();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.PassAsync(70);
        await head.StoreAsync(Disks("web1", ("/", 5)));

        Assert.Equal([false, true], (await TitlesAsync(head.Client)).Select(title => title.EndsWith("[silenced]")));
    }

    [Fact]
    public async Task Others_see_a_host_and_its_alerts_only_once_they_are_committed()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        var (hosts, alerts, seen) = (head.Get<HostRegistry>(), head.Get<AlertStore>(), (0, 0));
        await head.Get<Database>().WriteAsync(transaction =>
        {
            head.Get<HostChanges>().Remove(transaction, hosts.Find("web1")!);
            var reader = new Thread(() => seen = (hosts.Count, alerts.Active().Count));
            reader.Start();
            reader.Join();
        });

        Assert.Equal(((1, 1), (0, 0)), (seen, (hosts.Count, alerts.Active().Count)));
    }

    private static async Task<string[]> TitlesAsync(HttpClient client) =>
    [
        .. XDocument.Parse(await client.GetStringAsync("/rss/alerts")).Descendants("item")
            .Select(item => item.Element("title")!.Value),
    ];
}
