using System.Net;
using System.Net.Http.Json;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Fleet.Series;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Administration;

public sealed class RenameTests
{
    [Fact]
    public async Task A_renamed_host_keeps_its_history_and_its_alert()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Minutes("old", "v", 1, 10));
        await head.StoreAsync(Report("old", Probe("broken", "", "error='no'")));
        Assert.Equal(HttpStatusCode.BadRequest, await RenameAsync(head, "old", " "));
        Assert.Equal(HttpStatusCode.OK, await RenameAsync(head, "old", "h"));
        Assert.Equal(HttpStatusCode.NotFound, await RenameAsync(head, "old", "h"));
        Assert.Equal("h", (string?)(await head.GetJsonAsync("/api/v1/alerts")).AsArray().Single()!["host"]);

        await head.RestartAsync();
        Assert.Equal(Numbers(1, 10), await ReadAsync(head, 10));
        Assert.Equal("host.rename", head.Get<AuditLog>().Latest(0, 9).Single().Action);
    }

    [Theory]
    [InlineData("old", "v", "old", "h", false)]
    [InlineData("old", "v", "old", "h", true)]
    [InlineData("h", "w", "h/datasources?datasource=p.w", "p.v", false)]
    [InlineData("h", "w", "h/datasources?datasource=p.w", "p.v", true)]
    public async Task A_taken_name_is_merged_only_when_asked(
        string host, string series, string path, string name, bool heirIsOlder)
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(heirIsOlder ? Minutes("h", "v", 1, 300) : Minutes(host, series, 1, 300));
        await head.FeedAsync(heirIsOlder ? Minutes(host, series, 301, 310) : Minutes("h", "v", 301, 310));
        Assert.Equal(HttpStatusCode.Conflict, await RenameAsync(head, path, name));
        Assert.Equal(HttpStatusCode.OK, await RenameAsync(head, path, name, merge: true));

        await head.FeedAsync(Minutes("h", "v", 311, 320));
        await head.RestartAsync();
        Assert.Equal(Numbers(1, 320), await ReadAsync(head, 320));
        Assert.Equal([30.5, 90.5], await ReadAsync(head, 120, step: Hour));
        Assert.Equal((1, 1), (head.Scalar("SELECT count(*) FROM Hosts"), head.Scalar("SELECT count(*) FROM Series")));
    }

    [Fact]
    public async Task A_merge_brings_series_and_archives_that_the_heir_lacks()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Minutes("old", "v", 1, 10).Concat(Minutes("old", "only", 1, 10)));
        head.Reload($"<rrd>{Archives(("2m", "1d"))}</rrd>");
        await head.FeedAsync(Minutes("h", "v", 11, 20));
        Assert.Equal(HttpStatusCode.OK, await RenameAsync(head, "old", "h", merge: true));
        Assert.Equal(Enumerable.Range(0, 10).Select(row => (double?)(row * 2 + 1.5)), await ReadAsync(head, 20, step: 120));
        Assert.Equal(Numbers(1, 10), await ReadAsync(head, 10, series: "only"));
    }

    [Fact]
    public async Task A_removed_series_leaves_nothing_to_the_next_one()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Minutes("h", "kept", 1, 10).Concat(Minutes("h", "gone", 1, 10)));
        Assert.Equal(HttpStatusCode.NoContent,
            (await head.Client.DeleteAsync("/api/v1/hosts/h/datasources?datasource=p.gone")).StatusCode);
        await head.FeedAsync(Minutes("h", "next", 11, 12));
        Assert.Equal(HttpStatusCode.OK, await RenameAsync(head, "h/datasources?datasource=p.kept", "p.v"));

        Assert.Equal(["p.v", "p.next"], head.Listed().Select(series => series.Name));
        Assert.Equal(Numbers(1, 10), await ReadAsync(head, 10));
        Assert.Equal(Numbers(11, 12), (await ReadAsync(head, 12, series: "next")).Where(value => value is not null));
        Assert.Equal(["series.rename", "series.remove"], head.Get<AuditLog>().Latest(0, 9).Select(entry => entry.Action));
    }

    private static IEnumerable<double?> Numbers(int first, int last) =>
        Enumerable.Range(first, last - first + 1).Select(number => (double?)number);

    private static IEnumerable<string> Minutes(string host, string series, int first, int last) =>
        Numbers(first, last)
            .Select(minute => Report(host, Probe("p", Value(series, minute!)), $"time='{Origin + (long)minute! * 60}'"));

    private static async Task<HttpStatusCode> RenameAsync(TestHead head, string path, string name, bool merge = false) =>
        (await head.Client.PatchAsJsonAsync($"/api/v1/hosts/{path}", new { name, merge })).StatusCode;

    private static async Task<List<double?>> ReadAsync(TestHead head, int minutes, int step = 60, string series = "v") =>
    [
        .. (await head.GetJsonAsync(
            $"/api/v1/series?host=h&datasource=p.{series}&from={Origin}&to={Origin + minutes * 60}&step={step}"))["points"]!
            .AsArray().Select(point => (double?)point![1]),
    ];
}
