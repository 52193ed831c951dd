using System.Xml.Linq;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Flows;

/// <summary>Records for each second of a collector's processor time, from its start to its clean stop.</summary>
internal static class FlowsBenchmark
{
    public static async IAsyncEnumerable<Figure> RunAsync(bool isTiny)
    {
        var load = new NetFlowLoad(isTiny ? 1000 : 5_000_000);
        var sent = load.Totals();
        var rounds = new List<(Outcome Ours, Outcome Peer)>();
        for (var round = 0; round < (isTiny ? 1 : 5); round++)
        {
            rounds.Add((await EyeAsync(load, everySeconds: isTiny ? 1 : 5), await NfcapdAsync(load)));
        }

        var (ours, peer) = rounds.OrderBy(round => round.Ours.Millions / round.Peer.Millions).ElementAt(rounds.Count / 2);

        // A loss is a figure, since a busy machine causes it. Wrong sums without a loss are a fault.
        Assert.All(rounds.SelectMany(round => new[] { round.Ours.Totals, round.Peer.Totals }), counted =>
            Assert.True(counted == sent || counted.Records < sent.Records, $"{counted}, not {sent}"));
        yield return new("Flows", ours.Millions, "million records per CPU second")
        {
            Peer = ("nfcapd", peer.Millions),
            AtLeast = 2,
        };
        yield return new(
            "Flow records lost", rounds.Sum(round => sent.Records - round.Ours.Totals.Records), "records")
        { AtMost = 0 };
        if (peer.Totals != sent)
        {
            yield return new("Flow records lost by nfcapd", sent.Records - peer.Totals.Records, "records");
        }
    }

    private static async Task<Outcome> EyeAsync(NetFlowLoad load, int everySeconds)
    {
        using var folder = new TempFolder();
        using var head = await HeadProcess.StartAsync(folder.PathOf("data"), "--no-eye");
        var (port, before) = (new LoopbackPort(), Usage.EndedChildrenSeconds());
        var probes = folder.Write("probes", $"flows --listen 127.0.0.1:{port.Number}\n");
        using var eye = new ChildProcess(
            Checkout.Eye, ["-u", head.Url, "-c", probes, "--name", "router", "--every", $"{everySeconds}"]);
        await port.SendAsync(load.SendAsync);

        // The first report that has everything, or else one that began after the last datagram was read.
        var (settled, counted) = (DateTimeOffset.UtcNow.AddSeconds(1), default(FlowTotals));
        await Eventually.True(
            async () =>
            {
                using var reply = await head.Client.GetAsync("/host/router/report.xml");
                if (!reply.IsSuccessStatusCode)
                {
                    return false;
                }

                var report = XElement.Parse(await reply.Content.ReadAsStringAsync());
                var probe = report.Elements().Single();
                counted = new((long)probe.Element("records")!, (long)probe.Element("bytes")!, (long)probe.Element("packets")!);
                return counted.Records >= load.Records || (DateTimeOffset)report.Attribute("time")! > settled;
            },
            "the Eye's totals");
        Assert.Equal(0, (await eye.StopAsync()).ExitCode);
        return new(counted, Usage.EndedChildrenSeconds() - before);
    }

    /// <summary>Without compression, which is its default and its fastest.</summary>
    private static async Task<Outcome> NfcapdAsync(NetFlowLoad load)
    {
        var before = Usage.EndedChildrenSeconds();
        using var nfcapd = new Nfcapd();
        await nfcapd.Port.SendAsync(load.SendAsync);
        await nfcapd.StopAsync();
        var seconds = Usage.EndedChildrenSeconds() - before;
        return new(await nfcapd.TotalsAsync(), seconds);
    }

    private sealed record Outcome(FlowTotals Totals, double CpuSeconds)
    {
        public double Millions => Totals.Records / CpuSeconds / 1e6;
    }
}
