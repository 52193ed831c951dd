using System.Diagnostics;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Flows;

/// <summary>
/// The same datagrams go through an Eye into a Head, and to nfcapd with LZO. Then both are asked for the top sources.
/// </summary>
internal static class FlowStoreBenchmark
{
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(20);

    public static async IAsyncEnumerable<Figure> RunAsync(int records)
    {
        var load = new NetFlowLoad(records);
        var sent = load.Totals();
        using var nfcapd = new Nfcapd("-z");
        await nfcapd.Port.SendAsync(load.SendAsync);
        await nfcapd.StopAsync();

        using var folder = new TempFolder();
        using var head = await HeadProcess.StartAsync(folder.PathOf("data"), "--no-eye");
        var costs = await CollectAsync(load, head, folder);
        var (ours, peer) = (await head.FlowTotalsAsync(), await nfcapd.TotalsAsync());

        // A loss is a figure, since a busy machine causes it. Wrong answers without a loss are a fault.
        Assert.All(
            [ours, peer], counted => Assert.True(counted == sent || counted.Records < sent.Records, $"{counted}, not {sent}"));
        var (ourTime, peerTime) = (new Timings(), new Timings());
        var (ourTop, peerTop) = (await head.TopFlowsAsync("src"), await nfcapd.TopAsync("srcip/bytes"));
        Assert.True(ours != peer || ourTop.SequenceEqual(peerTop), string.Join('\n', ourTop.Zip(peerTop)));
        for (var round = 0; round < 7; round++)
        {
            await ourTime.TimeAsync(() => head.TopFlowsAsync("src"));
            await peerTime.TimeAsync(() => nfcapd.TopAsync("srcip/bytes"));
        }

        var memory = head.Process.Mebibytes("VmHWM");
        Assert.Equal(0, (await head.Process.StopAsync()).ExitCode);
        var size = $"{records / 1e6:0.###} million flows";
        yield return new($"{size}, lost", sent.Records - ours.Records, "records") { AtMost = 0 };
        if (peer != sent)
        {
            yield return new($"{size}, lost by nfcapd", sent.Records - peer.Records, "records");
        }

        yield return new($"{size}, top 10 sources", ourTime.Median, "ms") { Peer = ("nfdump", peerTime.Median), AtMost = 0.25 };
        yield return new(
            $"{size}, disk", (double)Usage.FolderBytes(folder.PathOf("data/flow-store")) / ours.Records, "bytes a record")
        {
            Peer = ("nfcapd -z", (double)nfcapd.DiskBytes / peer.Records),
            AtMost = 1,
        };
        yield return new($"{size}, last datagram to last record stored", costs.LagSeconds, "s");
        yield return new($"{size}, the Eye's CPU", costs.EyeSeconds, "s");
        yield return new($"{size}, the Head's CPU", costs.HeadSeconds, "s");
        yield return new($"{size}, the Head's peak memory", memory, "MiB");
    }

    private static async Task<Costs> CollectAsync(NetFlowLoad load, HeadProcess head, TempFolder folder)
    {
        var (port, headBefore) = (new LoopbackPort(), head.Process.CpuSeconds());
        using var eye = StoredFlows.StartEye(head.Url, folder, port);
        await port.SendAsync(load.SendAsync);
        var (clock, lag) = (Stopwatch.StartNew(), TimeSpan.Zero);
        for (long stored = 0; stored < load.Records
            && clock.Elapsed - lag < (stored == 0 ? Eventually.Deadline : LongestStall); await Task.Delay(100))
        {
            var count = await head.IntakeAsync("records");
            (stored, lag) = (count, count > stored ? clock.Elapsed : lag);
        }

        var costs = new Costs(lag.TotalSeconds, eye.CpuSeconds(), head.Process.CpuSeconds() - headBefore);
        Assert.Equal(0, (await eye.StopAsync()).ExitCode);
        return costs;
    }

    private sealed record Costs(double LagSeconds, double EyeSeconds, double HeadSeconds);
}
