using Argus.Head.Fleet.Series;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class FleetReadsTests
{
    [Fact]
    public async Task A_batch_is_bounded_by_its_series_and_its_hosts()
    {
        int[] hosts = [4, 6, 1, 25, 3, .. new int[150]];

        var batches = await hosts.ToAsyncEnumerable().InBatchesAsync(series => series, most: 10)
            .ToListAsync(TestContext.Current.CancellationToken);

        Assert.Equal([2, 1, 1, 100, 51], batches.Select(batch => batch.Count));
        Assert.Equal(hosts, batches.SelectMany(batch => batch));
    }

    [Fact]
    public async Task Each_host_gets_its_own_values_across_batches()
    {
        await using var head = await TestHead.StartAsync();
        var series = (
            from host in Enumerable.Range(100, 130)
            from item in Enumerable.Range(0, host == 150 ? 120 : host % 3)
            select (Host: $"h{host}", Item: item, Value: host * 1000 + item)).ToList();
        await head.FeedAsync(Enumerable.Range(100, 130).Select(host => $"h{host}").Select(host => Report(host, Probe(
            "p", string.Concat(series.Where(each => each.Host == host).Select(each => Value($"v[{each.Item}]", each.Value)))))));

        var ranking = await head.GetJsonAsync("/api/v1/compare?datasource=p.v[*]&by=last&order=bottom&limit=1000");
        var metrics = await head.GetTextAsync("/api/v1/metrics");

        Assert.Equal(
            series.Select(each => $"{each.Host} p.v[{each.Item}] {each.Value}"),
            ranking["hosts"]!.AsArray().Select(row => $"{row!["host"]} {row["datasource"]} {row["last"]}"));
        Assert.All(series, each => Assert.Contains($"{{host=\"{each.Host}\",item=\"{each.Item}\"}} {each.Value}\n", metrics));
    }
}
