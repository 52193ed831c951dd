using System.Buffers.Binary;
using Argus.Benchmarks.Ingest;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Graphs;

/// <summary>Median wall time for a 600×200 PNG of one noisy gauge over a day, with the contenders taking turns.</summary>
internal static class GraphBenchmark
{
    private const int NoisySeries = 2;

    public static async IAsyncEnumerable<Figure> RunAsync(bool isTiny)
    {
        var (work, rounds) = isTiny ? (new Workload(Hosts: 1, Minutes: 10), 1) : (new Workload(Hosts: 1, Minutes: 1440), 300);
        using var data = new TempFolder();
        using var rrdtool = await RrdGraphs.CreateAsync(work, NoisySeries);
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        await Senders.PostAsync(work, work.WriteReport, head.Client, "/store");
        var graph =
            $"/graph.png?host=host0&datasource=p.s{NoisySeries}&from={work.Start}&to={work.TimeOf(0, work.Minutes - 1)}"
            + "&width=600&height=200";

        await RaceAsync();
        var (ours, command, piped) = await RaceAsync();
        yield return new("A 600×200 graph of one day", ours.Median, "ms")
        {
            Peer = ("rrdtool graph", command.Median),
            AtMost = 1,
        };
        yield return new("The same, beside an rrdtool that keeps running", ours.Median, "ms")
        {
            Peer = ("rrdtool -", piped.Median),
        };

        async Task<(Timings Ours, Timings Command, Timings Piped)> RaceAsync()
        {
            var times = (Ours: new Timings(), Command: new Timings(), Piped: new Timings());
            for (var round = 0; round < rounds; round++)
            {
                await times.Ours.TimeAsync(async () => RequireImage(await head.Client.GetByteArrayAsync(graph)));
                await times.Command.TimeAsync(async () => RequireImage(await rrdtool.DrawByCommandAsync()));
                await times.Piped.TimeAsync(async () => RequireImage(await rrdtool.DrawByPipeAsync()));
            }

            return times;
        }
    }

    // The width and height in a PNG's header.
    private static void RequireImage(byte[] png) =>
        Assert.Equal((600, 200),
            (BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20))));
}
