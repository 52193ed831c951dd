using System.Text.Json.Nodes;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public class FeedTests
{
    private const string Python = "/usr/bin/python3";

    private const string Reader = """
        import feedparser, json, sys
        feed = feedparser.parse(sys.stdin.buffer.read())
        print(json.dumps({"version": feed.version, "bozo": bool(feed.bozo), "entries": [
            {"title": e.title, "link": e.link, "id": e.id, "summary": e.summary, "year": e.published_parsed[0]}
            for e in feed.entries]}))
        """;

    private static async Task<JsonArray> EntriesAsync(TestHead head, string path)
    {
        var read = await ChildProcess.RunAsync(Python, ["-c", Reader], await head.GetTextAsync(path));
        var feed = JsonNode.Parse(read.Output)!;
        Assert.Equal(("rss20", false), ((string?)feed["version"], (bool)feed["bozo"]!));
        return feed["entries"]!.AsArray();
    }

    [Fact]
    public async Task Feedparser_reads_both_feeds()
    {
        Prerequisite.Require(
            File.Exists(Python) && (await ChildProcess.RunAsync(Python, "-c", "import feedparser")).ExitCode == 0,
            "feedparser is missing: install Debian's python3-feedparser");
        await using var head = await TestHead.StartAsync();
        Assert.Empty(await EntriesAsync(head, "/rss"));
        await head.StoreAsync(Report("Tom & Žiga", Probe("disk", Disk("/<i>", 97))));
        head.Time.Advance(TimeSpan.FromMinutes(1));
        await head.StoreAsync(Report("Tom & Žiga", Probe("disk", Disk("/<i>", 41))));

        var report = (await EntriesAsync(head, "/rss")).Single()!;
        var alerts = await EntriesAsync(head, "/rss/alerts");

        Assert.Equal(("Tom & Žiga: ok", 2026), ((string?)report["title"], (int)report["year"]!));
        Assert.Contains("/&lt;i&gt;", (string?)report["summary"]);
        Assert.Contains("Žiga", await head.GetTextAsync((string)report["link"]!));
        Assert.Equal(["CLEARED", "RAISED"], alerts.Select(entry => ((string)entry!["title"]!).Split(' ')[0]));
        Assert.NotEqual((string?)alerts[0]!["id"], (string?)alerts[1]!["id"]);
        Assert.Contains("/&lt;i&gt; is 97% full", (string?)alerts[1]!["summary"]);
    }
}
