using System.Globalization;
using System.Xml.Linq;
using Xunit;

namespace Argus.Benchmarks.Eye;

/// <summary>
/// An Eye that runs its default probes each second and reports, through its spool, to a Head that has no other.
/// </summary>
internal sealed class ReportingEye : IDisposable
{
    private readonly HeadProcess _head;
    private readonly long _earlierReports;

    private ReportingEye(HeadProcess head, long earlierReports, Dictionary<string, string?>? environment)
    {
        (_head, _earlierReports) = (head, earlierReports);
        Process = new(
            Checkout.Eye, ["-u", head.Url, "--name", Host, "--every", "1", "-h", "3600", "--probe-timeout", "3600"], environment);
    }

    public ChildProcess Process { get; }

    private string Host => $"eye{_earlierReports}";

    public static async Task<ReportingEye> StartAsync(HeadProcess head) => new(head, await StoredAsync(head), null);

    /// <summary>
    /// The same program with its clocks sped up by libfaketime. They start in the past, so that no report is from the future.
    /// </summary>
    public static async Task<ReportingEye> StartHurriedAsync(HeadProcess head, string stateFolder, int speed)
    {
        var library = await ChildProcess.RunAsync(
            Prerequisite.Tool("faketime", "faketime"), "-m", "-f", "+0", "printenv", "LD_PRELOAD");
        return new(head, await StoredAsync(head), new()
        {
            ["XDG_STATE_HOME"] = stateFolder,
            ["LD_PRELOAD"] = library.Output.Trim(),
            ["FAKETIME"] = $"-1d x{speed}",
            ["FAKETIME_DONT_FAKE_MONOTONIC"] = "0",
        });
    }

    /// <summary>Waits until the Head has stored at least so many of its reports, and gives their number.</summary>
    public async Task<long> UntilCycleAsync(long cycle)
    {
        var done = 0L;
        while (done < cycle)
        {
            var before = done;
            await Eventually.True(
                async () => (done = await StoredAsync(_head) - _earlierReports) > before || Process.HasExited, "a report");
            Assert.False(Process.HasExited, Process.Errors);

            // Asking keeps the Head busy, so not often while the end is far.
            await Task.Delay(cycle - done > 20 ? 150 : 0);
        }

        return done;
    }

    /// <summary>A probe that fails is cheap, so the figures count only if none does.</summary>
    public async Task CheckLastReportAsync()
    {
        var probes = XElement.Parse(await _head.Client.GetStringAsync($"/host/{Host}/report.xml")).Elements();
        Assert.All(probes, probe => Assert.Null(probe.Attribute("error")));
        Assert.Superset(
            new HashSet<string?> { "cpu", "memory", "disk", "network", "pressure", "processes" },
            probes.Select(probe => probe.Attribute("name")?.Value).ToHashSet());
    }

    public void Dispose() => Process.Dispose();

    private static async Task<long> StoredAsync(HeadProcess head) => long.Parse(
        (await head.Client.GetStringAsync("/metrics")).Split('\n').Select(line => line.Split(' '))
            .First(words => words[0] == "argus_reports_total")[1],
        CultureInfo.InvariantCulture);
}
