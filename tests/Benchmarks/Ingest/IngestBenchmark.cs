using Argus.Benchmarks.Measuring;

namespace Argus.Benchmarks.Ingest;

/// <summary>
/// Samples for each second of the server's processor time from its start to its clean stop, and bytes on disk afterwards.
/// </summary>
internal static class IngestBenchmark
{
    private const string Rate = "million samples per CPU second";

    public static async IAsyncEnumerable<Figure> RunAsync(bool isTiny)
    {
        var work = isTiny ? new Workload(Hosts: 4, Minutes: 10) : new Workload(Hosts: 500, Minutes: 180);
        var ours = await HeadIngest.RunAsync(work);
        var victoria = await PeerIngest.VictoriaMetricsAsync(work);
        var rrdcached = await PeerIngest.RrdcachedAsync(work);
        yield return new("Ingest", ours.Millions, Rate) { Peer = ("victoria-metrics", victoria.Millions), AtLeast = 1.5 };
        yield return new("Ingest", ours.Millions, Rate) { Peer = ("rrdcached", rrdcached.Millions) };

        // As many samples as above, so that the start weighs the same.
        var real = new EyeWorkload(work.Hosts, work.Minutes, (await ChildProcess.RunAsync(Checkout.Eye, "--print")).Output);
        var minutes = work.Minutes * work.Series / real.Series;
        var eyes = await HeadIngest.RunAsync(real with { Minutes = minutes, Start = work.Start - (minutes - work.Minutes) * 60 });
        yield return new($"Ingest of Eye reports, {real.Series} series each", eyes.Millions, Rate)
        {
            Peer = ("the first row", ours.Millions),
            AtLeast = 0.5,
        };

        var offStep = await HeadIngest.RunAsync(work with { IsOffStep = true });
        yield return new("Disk for each stored value", ours.Bytes / HeadIngest.StoredValues(work), "bytes") { AtMost = 2.5 };
        yield return new("The same, off the step's boundary", offStep.Bytes / HeadIngest.StoredValues(work), "bytes");
        yield return new("Disk for each sample, all archives", ours.Bytes / work.Samples, "bytes")
        {
            Peer = ("victoria-metrics", victoria.Bytes / work.Samples),
        };
    }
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
