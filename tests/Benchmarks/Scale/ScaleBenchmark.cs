using System.Diagnostics;
using Argus.Benchmarks.Ingest;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Scale;

/// <summary>
/// A Head in real time, around the moment when its log is full: a usual minute, the compaction, and a start after a kill.
/// </summary>
internal static class ScaleBenchmark
{
    public static IAsyncEnumerable<Figure> RunAsync(bool isTiny) =>
        MeasureAsync(new(isTiny ? 4 : 10_000, isTiny), new(Percent: 8, Mebibytes: 512), isTiny);

    public static IAsyncEnumerable<Figure> RunGrowthAsync(bool isTiny) =>
        MeasureAsync(new(isTiny ? 2 : 100_000, isTiny), new(Percent: 100, Mebibytes: 2048), isTiny);

    private static async IAsyncEnumerable<Figure> MeasureAsync(SteadyFleet fleet, Bounds bounds, bool isTiny)
    {
        using TempFolder data = new(), killed = new();
        var admin = await FleetTokens.CreateAsync(data.Path, fleet.Hosts);
        var (at, minute, afterKill) = ($"{fleet.Hosts:N0} hosts: ", 0, 0);
        using (var head = await HeadProcess.StartAsync(data.Path, "--no-eye"))
        {
            using var live = new LiveFleet(fleet, head, admin);
            await fleet.PostHistoryAsync(head.Client);
            double bytes = 0, growth = 0, limit = 0;

            // A minute to settle and the usual one still fit afterwards.
            while (minute < 3 || (!isTiny && bytes + 3 * growth < limit))
            {
                await fleet.PostAllAsync(head.Client, minute++);
                var before = bytes;
                (bytes, limit) = (await live.GaugeAsync("argus_log_bytes"), await live.GaugeAsync("argus_log_limit_bytes"));
                growth = bytes - before;
            }

            await live.RunAsync(minute++);
            var usual = await live.RunAsync(minute++);
            var full = await live.GaugeAsync("argus_log_bytes");
            Assert.True(isTiny || (full > bytes && full < limit), "The log was compacted too early.");
            await ChildProcess.RunAsync("cp", "-a", $"{data.Path}/.", killed.Path);
            afterKill = minute;
            List<MeasuredMinute> compacting = [];
            do
            {
                compacting.Add(await live.RunAsync(minute++));
            }
            while (!isTiny && await live.GaugeAsync("argus_log_bytes") >= full);

            var alone = await live.RunAsync(minute, hasViewer: false);
            var extra = compacting.Sum(each => each.CpuSeconds - usual.CpuSeconds);
            var (between, slowest) = (limit / growth, compacting.Append(usual).ToList());
            yield return new(at + "processor", usual.Percent + extra / between / 60 * 100, "% of a core")
            {
                AtMost = bounds.Percent,
            };
            yield return new(at + "processor in a usual minute", usual.Percent, "% of a core");
            yield return new(at + "processor in a minute with no page open", alone.Percent, "% of a core");
            yield return new(at + $"processor for a compaction, every {between:0.#} minutes", extra, "s");
            yield return new(at + "longest time for a minute's reports", slowest.Max(each => each.Seconds), "s") { AtMost = 61 };
            yield return new(at + "peak memory", head.Process.Mebibytes("VmHWM"), "MiB") { AtMost = bounds.Mebibytes };
            yield return new(at + "list of hosts, p95", Worst(each => each.Pages.FleetPages), "ms") { AtMost = 200 };
            yield return new(at + "host page, p95", Worst(each => each.Pages.HostPages), "ms");
            yield return new(at + "host page with all its graphs, p95", Worst(each => each.Pages.HostPagesWithGraphs), "ms");
            yield return new(at + "median acknowledgement", usual.Acknowledgements.Median, "ms");
            yield return new(at + "slowest acknowledgement", slowest.Max(each => each.Acknowledgements.Percentile(100)), "ms");
            yield return new(at + "disk, with a full log", Usage.FolderBytes(killed.Path) / 1048576.0, "MiB");
            await VerifyAsync(live.Browser);

            double Worst(Func<MeasuredMinute, Timings> of) => slowest.Max(each => of(each).Percentile(95));
        }

        var clock = Stopwatch.StartNew();
        using (var head = await HeadProcess.StartAsync(killed.Path, "--no-eye"))
        {
            using var live = new LiveFleet(fleet, head, admin);
            await fleet.PostAsync(head.Client, 0, afterKill);
            Assert.Contains($"{fleet.Hosts:N0} hosts.", await live.Browser.GetStringAsync("/"));
            yield return new(at + "ready after a kill", clock.Elapsed.TotalSeconds, "s") { AtMost = 15 };
            foreach (var which in (string[])["first", "second"])
            {
                var cold = await live.RunAsync(++afterKill);
                yield return new(at + $"processor in the {which} minute after it", cold.Percent, "% of a core");
                yield return new(at + $"time for the {which} minute's reports", cold.Seconds, "s");
            }
        }
    }

    // The figures mean nothing unless the work was really done.
    private static async Task VerifyAsync(HttpClient browser)
    {
        Assert.Contains("cpu.busy-percent in the last hour", await browser.GetStringAsync("/"));
        Assert.Contains("-full", await browser.GetStringAsync("/api/v1/alerts?limit=1"));
    }

    private sealed record Bounds(double Percent, double Mebibytes);
}
