using System.Text.Json.Nodes;
using Argus.Benchmarks.Ingest;
using Argus.Benchmarks.Measuring;
using Argus.Benchmarks.Scale;
using Xunit;

namespace Argus.Benchmarks.Queries;

/// <summary>The wall time of reads. The two servers take turns, and neither answers from a cache of results.</summary>
internal static class QueryBenchmark
{
    private const string Peer = "victoria-metrics";

    public static async IAsyncEnumerable<Figure> RunFleetAsync(bool isTiny)
    {
        var work = new Workload(isTiny ? 3 : 1000, isTiny ? 20 : 1440, IsOffStep: true) { Series = 20 };
        using var servers = new FilledServers();
        await servers.FillAsync(work);
        var (end, window) = (work.Start + work.Minutes * 60, $"p_s2[{work.Minutes}m]");
        var ranking = $"/api/v1/compare?datasource=p.s2&from={work.Start}&to={end}&limit=1000";
        var average = Instant($"avg_over_time({window})");
        var all = Instant($"union(alias(avg_over_time({window}), 'avg'), alias(max_over_time({window}), 'max'), "
            + $"alias(last_over_time({window}), 'last'), alias(quantile_over_time(0.95, {window}), 'p95'))");

        // The Head's mean is over time and the peer's over samples, so they differ a little.
        var ours = (await servers.Head.GetJsonAsync(ranking))["hosts"]!.AsArray()
            .ToDictionary(host => (string)host!["host"]!, host => (double)host!["average"]!);
        Assert.Equal(4 * work.Hosts, (await ResultsAsync(servers, all)).Count);
        Assert.All(await ResultsAsync(servers, average), result => Assert.Equal(
            double.Parse((string)result!["value"]![1]!), ours[(string)result["metric"]!["host"]!], isTiny ? 2 : 0.1));

        var times = await TakeTurnsAsync(
            isTiny, () => servers.Head.Client.GetByteArrayAsync(ranking), () => servers.Victoria.Client.GetByteArrayAsync(all),
            () => servers.Victoria.Client.GetByteArrayAsync(average));
        var what = $"Last, mean, maximum and 95th percentile of a day on {work.Hosts:N0} hosts";
        yield return new(what, times[0], "ms") { Peer = (Peer, times[1]), AtMost = 1 };
        yield return new(what, times[0], "ms") { Peer = ($"{Peer}, the mean alone", times[2]) };

        string Instant(string query) => $"/api/v1/query?nocache=1&time={end}&query={Uri.EscapeDataString(query)}";
    }

    public static async IAsyncEnumerable<Figure> RunYearAsync(bool isTiny)
    {
        var work = await EyeWorkload.OfLocalEyeAsync(hosts: 1, isTiny ? 30 : 365 * 1440, ownMounts: 0);
        using var servers = new FilledServers();
        await servers.FillAsync(work);
        var (head, span) = (servers.Head.Client, $"from={work.Start}&to={work.Start + work.Minutes * 60}");
        var graphs = Viewer.GraphsOf(await head.GetStringAsync($"/host/host0?{span}"));

        // Counters are drawn as rates. The peer gives all series in one answer, with about as many points as a graph is wide.
        var step = Math.Max(work.Minutes * 60 / 365, 60);
        var rows = "/api/v1/query_range?nocache=1"
            + $"&start={work.Start + step}&end={work.Start + work.Minutes * 60}&step={step}&query="
            + Uri.EscapeDataString(
                "aggr_over_time(('min_over_time', 'avg_over_time', 'max_over_time'), {host='host0'}) keep_metric_names");
        Assert.Equal(3 * work.Series, (await ResultsAsync(servers, rows)).Count);

        var times = await TakeTurnsAsync(
            isTiny, () => Viewer.DrawAsync(head, graphs), () => servers.Victoria.Client.GetByteArrayAsync(rows));
        yield return new($"A year of a host's {graphs.Count} graphs, of {work.Series} series", times[0], "ms")
        {
            Peer = ($"{Peer}, their rows", times[1]),
            AtMost = 1,
        };
    }

    private static async Task<JsonArray> ResultsAsync(FilledServers servers, string path) =>
        JsonNode.Parse(await servers.Victoria.Client.GetStringAsync(path))!["data"]!["result"]!.AsArray();

    /// <summary>The median of each, after as many rounds to warm up.</summary>
    private static async Task<double[]> TakeTurnsAsync(bool isTiny, params Func<Task>[] reads)
    {
        Timings[] timings = [];
        for (var pass = 0; pass < 2; pass++)
        {
            timings = [.. reads.Select(_ => new Timings())];
            for (var turn = 0; turn < (isTiny ? 1 : 15) * reads.Length; turn++)
            {
                await timings[turn % reads.Length].TimeAsync(reads[turn % reads.Length]);
            }
        }

        return [.. timings.Select(each => each.Median)];
    }
}
