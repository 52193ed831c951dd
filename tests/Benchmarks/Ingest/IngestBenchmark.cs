using Argus.Benchmarks.Measuring;

namespace Argus.Benchmarks.Ingest;

/// <summary>
/// Samples for each second of the server's processor time from its start to its clean stop, and bytes on disk afterwards.
/// </summary>
internal static class IngestBenchmark
{
    private const string Rate = "million samples per CPU second";
    private const string Peer = "victoria-metrics";

    public static async IAsyncEnumerable<Figure> RunAsync(bool isTiny)
    {
        var work = isTiny ? new Workload(Hosts: 4, Minutes: 10) : new Workload(Hosts: 500, Minutes: 180);
        var (ours, victoria) = (await HeadIngest.RunAsync(work), await PeerIngest.VictoriaMetricsAsync(work));
        var (empty, rrdcached) = (await PeerIngest.EmptyServerAsync(work), await PeerIngest.RrdcachedAsync(work));
        yield return new("Ingest", ours.Millions, Rate) { Peer = (Peer, victoria.Millions), AtLeast = 1.5 };
        yield return new("Ingest", ours.Millions, Rate) { Peer = ("rrdcached", rrdcached.Millions) };
        yield return new("An empty POST of the same bodies", empty.Millions, Rate) { Peer = (Peer, victoria.Millions) };
        yield return Disk("on the step", work, ours, victoria);

        work = work with { IsOffStep = true };
        yield return Disk("off the step", work, await HeadIngest.RunAsync(work), await PeerIngest.VictoriaMetricsAsync(work));
    }

    public static async IAsyncEnumerable<Figure> RunEyesAsync(bool isTiny)
    {
        var work = await EyeWorkload.OfLocalEyeAsync(isTiny ? 4 : 500, isTiny ? 10 : 480, ownMounts: 3);
        var (ours, victoria) = (await HeadIngest.RunAsync(work), await PeerIngest.VictoriaMetricsAsync(work));
        yield return new($"Ingest of Eye reports, {work.Series} series each", ours.Millions, Rate)
        {
            Peer = (Peer, victoria.Millions),
            AtLeast = 1,
        };
        yield return Disk("of Eye reports", work, ours, victoria) with { AtMost = null };
    }

    /// <summary>A Head that has run for longer than it keeps samples also folds each into the archives.</summary>
    public static async IAsyncEnumerable<Figure> RunFoldingAsync(bool isTiny)
    {
        var work = isTiny ? new Workload(2, 400, IsOffStep: true) { Series = 3 } : new Workload(32, 4 * 1440, IsOffStep: true);
        var config = $"<argus-config><rrd><keep-samples>{(isTiny ? "1h" : "12h")}</keep-samples></rrd></argus-config>";
        var (ours, victoria) = (await HeadIngest.RunAsync(work, config), await PeerIngest.VictoriaMetricsAsync(work));
        yield return new("Ingest, with most samples folded too", ours.Millions, Rate) { Peer = (Peer, victoria.Millions) };
    }

    private static Figure Disk(string which, Workload work, IngestCost ours, IngestCost victoria) =>
        new($"Disk for each sample {which}", ours.Bytes / work.Samples, "bytes")
        {
            Peer = (Peer, victoria.Bytes / work.Samples),
            AtMost = 1,
        };
}

/// <param name="Millions">Of samples for each CPU second.</param>
/// <param name="Bytes">Of the whole data folder.</param>
internal sealed record IngestCost(double Millions, double Bytes)
{
    /// <param name="serve">Starts a server, feeds it and stops it.</param>
    public static async Task<IngestCost> OfAsync(Workload work, string data, Func<Task> serve)
    {
        var before = Usage.EndedChildrenSeconds();
        await serve();
        return new(work.Samples / (Usage.EndedChildrenSeconds() - before) / 1e6, Usage.FolderBytes(data));
    }
}
