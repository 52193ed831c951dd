using System.Diagnostics;
using System.Net;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Scale;

/// <summary>
/// A Head in real time, with a fleet that reports each minute and someone at its pages: a minute to settle, and one that is
/// measured.
/// </summary>
internal static class ScaleBenchmark
{
    private const int Minutes = 2;

    public static IAsyncEnumerable<Figure> RunAsync(bool isTiny) => MeasureAsync(new(isTiny ? 4 : 10_000, isTiny));

    /// <summary>The same for smaller and larger fleets, which have no targets.</summary>
    public static IAsyncEnumerable<Figure> RunGrowthAsync(bool isTiny) =>
        (isTiny ? [2] : (int[])[1000, 100_000]).ToAsyncEnumerable()
        .SelectMany(hosts => MeasureAsync(new(hosts, isTiny)))
        .Select(figure => figure with { AtMost = null });

    private static async IAsyncEnumerable<Figure> MeasureAsync(SteadyFleet fleet)
    {
        using var data = new TempFolder();
        var token =
            (await ChildProcess.RunAsync(Checkout.Head, "token", "add", "fleet", "--role", "admin", "--data", data.Path)).Output
                .Trim();
        await SteadyDatabase.CreateAsync(fleet, data.Path, Minutes);
        var at = $"{fleet.Hosts:N0} hosts: ";
        using (var head = await HeadProcess.StartAsync(data.Path, "--no-eye"))
        {
            using var eyes = new EyeConnections(fleet.Hosts, () => Client(head, token));
            using var browser = Client(head, token);
            var first = await RunMinuteAsync(fleet, 1, head, eyes, new(browser));
            var pages = new Viewer(browser);
            var (percent, seconds, acknowledgements) = await RunMinuteAsync(fleet, 2, head, eyes, pages);
            yield return new(at + "processor", percent, "% of a core") { AtMost = 10 };
            yield return new(at + "processor in the first minute", first.Percent, "% of a core");
            yield return new(at + "time for a minute's reports", seconds, "s");
            yield return new(at + "time for the first minute's reports", first.Seconds, "s");
            yield return new(at + "peak memory", head.Process.Mebibytes("VmHWM"), "MiB") { AtMost = 1024 };
            yield return new(at + "list of hosts, p95", pages.FleetPages.Percentile(95), "ms") { AtMost = 100 };
            yield return new(at + "host page, p95", pages.HostPages.Percentile(95), "ms") { AtMost = 100 };
            yield return new(at + "host page with all its graphs, p95", pages.HostPagesWithGraphs.Percentile(95), "ms");
            yield return new(at + "median acknowledgement", acknowledgements.Median, "ms");
            yield return new(at + "slowest acknowledgement", acknowledgements.Percentile(100), "ms");
            yield return new(
                at + "disk for journals, series and latest reports", Usage.FolderBytes(data.Path) / 1048576.0, "MiB");
            await VerifyAsync(fleet, data, browser);
        }

        yield return new(at + "ready after a kill", await RestartAsync(fleet, data, token), "s") { AtMost = 10 };
    }

    private static async Task<MeasuredMinute> RunMinuteAsync(
        SteadyFleet fleet, int minute, HeadProcess head, EyeConnections eyes, Viewer viewer)
    {
        var (before, clock, acknowledgements) = (head.Process.CpuSeconds(), Stopwatch.StartNew(), new Timings());
        List<Task> work =
            [viewer.VisitAsync(fleet.Viewed.Chunk(fleet.Viewed.Length / Minutes).ElementAt(minute - 1), fleet.Minute)];

        // On a thread that sleeps, since a timer's coarser ticks would send reports in bursts that share a commit.
        await Task.Factory.StartNew(SendAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await Task.WhenAll(work);

        // A Head that falls behind takes longer than the minute.
        var seconds = Math.Max(clock.Elapsed.TotalSeconds, fleet.Minute.TotalSeconds);
        return new((head.Process.CpuSeconds() - before) / seconds * 100, seconds, acknowledgements);

        void SendAll()
        {
            foreach (var host in fleet.All)
            {
                while (clock.Elapsed < fleet.Minute * (host - 1) / fleet.Hosts)
                {
                    Thread.Sleep(1);
                }

                work.Add(acknowledgements.TimeAsync(() => fleet.PostAsync(eyes.Of(host), host, fleet.LastStored + minute)));
            }
        }
    }

    /// <summary>Seconds from the start of the process until it has stored a report and shown the list of hosts.</summary>
    private static async Task<double> RestartAsync(SteadyFleet fleet, TempFolder data, string token)
    {
        var clock = Stopwatch.StartNew();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        using var client = Client(head, token);
        await fleet.PostAsync(client, 1, fleet.LastStored + Minutes + 1);
        Assert.Contains($"{fleet.Hosts:N0} hosts.", await client.GetStringAsync("/"));
        return clock.Elapsed.TotalSeconds;
    }

    // The figures mean nothing unless the work was really done.
    private static async Task VerifyAsync(SteadyFleet fleet, TempFolder data, HttpClient browser)
    {
        Assert.Contains("cpu.busy-percent in the last hour", await browser.GetStringAsync("/"));
        Assert.Equal(fleet.Hosts >= 50,
            (await browser.GetStringAsync("/api/v1/alerts?limit=1")).Contains("-full", StringComparison.Ordinal));
        var due = fleet.All.Where(host => fleet.FoldsWithin(host, Minutes)).ToList();
        await Eventually.True(() => SteadyDatabase.Folded(fleet, data.Path, Minutes).SequenceEqual(due), "the folds");
    }

    private static HttpClient Client(HeadProcess head, string token) => new(new SocketsHttpHandler
    {
        UseProxy = false,
        AutomaticDecompression = DecompressionMethods.All,
        MaxConnectionsPerServer = 500,
        PooledConnectionIdleTimeout = TimeSpan.FromMinutes(2),
    })
    {
        Timeout = TimeSpan.FromMinutes(10),
        BaseAddress = new(head.Url),
        DefaultRequestHeaders = { Authorization = new("Bearer", token) },
    };

    private sealed record MeasuredMinute(double Percent, double Seconds, Timings Acknowledgements);
}
