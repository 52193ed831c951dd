using Argus.Benchmarks.Measuring;

namespace Argus.Benchmarks.Eye;

/// <summary>What the Eye costs the machine that it watches.</summary>
internal static class EyeBenchmark
{
    private const string PeerName = "node-exporter";

    public static async IAsyncEnumerable<Figure> RunAsync(bool isTiny)
    {
        var (timedCycles, longRun) = isTiny ? (1, 10) : (20, 10_000);
        using var memory = new MemoryFolder();
        using var head = await HeadProcess.StartAsync(Path.Join(memory.Path, "head"), "--no-eye");
        using var peer = new NodeExporter();
        await peer.UntilListeningAsync();

        // Enough for its heap to reach its lasting size.
        for (var scrape = 0; scrape < longRun / 10; scrape++)
        {
            await peer.ScrapeAsync();
        }

        var peerPeak = (PeerName, peer.Process.Mebibytes("VmHWM"));
        using (var steady = await ReportingEye.StartAsync(head))
        {
            yield return await CpuAsync(steady, peer, timedCycles);
            yield return new($"Eye, peak memory in those {timedCycles} cycles", steady.Process.Mebibytes("VmHWM"), "MiB")
            {
                Peer = peerPeak,
            };
        }

        // More speed gains nothing: a cycle waits twice, each time for at least a tick of the kernel's clock.
        using var eye = await ReportingEye.StartHurriedAsync(head, memory.Path, speed: isTiny ? 20 : 250);
        List<double> sizes = [];
        for (var percent = 1; percent <= 100; percent++)
        {
            await eye.UntilCycleAsync(longRun * percent / 100);
            sizes.Add(eye.Process.Mebibytes());
        }

        await eye.CheckLastReportAsync();
        yield return new($"Eye, peak memory in {longRun:N0} hurried cycles", eye.Process.Mebibytes("VmHWM"), "MiB")
        {
            Peer = peerPeak,
            AtMost = 0.7,
        };
        yield return new("Eye, memory in their last tenth", sizes[90..].Average(), "MiB")
        {
            Peer = ("their second tenth", sizes[10..20].Average()),
            AtMost = 1.05,
        };

        // Killed, it would leave libfaketime's files in /dev/shm.
        await eye.Process.StopAsync();
        yield return new("Eye, file", new FileInfo(Checkout.Eye).Length / 1e6, "MB") { AtMost = 16 };
    }

    /// <summary>On the real clock, so that waking up and waiting count. The peer is scraped once for each report.</summary>
    private static async Task<Figure> CpuAsync(ReportingEye eye, NodeExporter peer, int cycles)
    {
        var first = await SettledAsync(1);
        var (ourStart, peerStart, last) = (eye.Process.CpuSeconds(), peer.Process.CpuSeconds(), first);
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            await peer.ScrapeAsync();
            last = await SettledAsync(last + 1);
        }

        var (ours, theirs) =
            ((eye.Process.CpuSeconds() - ourStart) / (last - first), (peer.Process.CpuSeconds() - peerStart) / cycles);
        await eye.CheckLastReportAsync();
        return new("Eye, CPU for each cycle", 1000 * ours, "ms") { Peer = (PeerName, 1000 * theirs), AtMost = 0.7 };

        // The Eye has yet to read the answer and clear its spool when the Head counts a report.
        async Task<long> SettledAsync(long cycle)
        {
            var reached = await eye.UntilCycleAsync(cycle);
            await Task.Delay(100);
            return reached;
        }
    }

    /// <summary>
    /// For the Head and the hurried Eye's spool, whose syncs would set the pace. The Eye that is timed spools to the disk.
    /// </summary>
    private sealed class MemoryFolder : IDisposable
    {
        public string Path { get; } = Directory.CreateDirectory($"/dev/shm/argus-benchmark-{Guid.NewGuid():N}").FullName;

        public void Dispose() => Directory.Delete(Path, recursive: true);
    }
}
