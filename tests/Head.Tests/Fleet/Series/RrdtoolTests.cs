using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using static Argus.Head.Tests.Fleet.Series.RrdtoolScenario;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class RrdtoolTests
{
    [Theory]
    [InlineData(1, 60, 120)]
    [InlineData(2, 60, 44)]
    [InlineData(3, 60, 60)]
    [InlineData(4, 60, 600)]
    [InlineData(5, 12, 26)]
    [InlineData(6, 240, 7200)]
    [InlineData(7, 20, 200)]
    public async Task Rows_equal_those_of_rrdtool_across_folds_restarts_and_ring_wrap(uint seed, int step, int heartbeat)
    {
        var rrdtool = Prerequisite.Tool("rrdtool", "rrdtool");
        var scenarios = Gen.Select(Any(step, heartbeat), Gen.Select(Gen.Int[0, 99], Gen.Bool).Array[4]);
        await scenarios.CheckAsync(each => FeedBothAsync(rrdtool, step, each.Item1, each.Item2), seed);
    }

    private static async Task FeedBothAsync(
        string rrdtool, int step, RrdtoolScenario scenario, (int AtPercent, bool IsRestart)[] pauses)
    {
        var archives = SeriesDriver.Archives([.. StepsPerRow.Select(steps => ($"{steps * step}", $"{steps * step * RingRows}"))]);
        await using var head = await TestHead.StartAsync($"<rrd><step>{step}</step>{archives}</rrd>");

        var fed = 0;
        foreach (var (part, pause) in scenario.Reports.Chunk(scenario.Samples.Count / 4 + 1).Zip(pauses))
        {
            var split = 1 + (part.Length - 1) * pause.AtPercent / 100;
            await head.FeedAsync(part[..split]);
            await (fed == 0 || pause.IsRestart ? head.RestartAsync() : head.FoldAsync());
            await head.FeedAsync(part[split..]);
            fed += part.Length;

            for (var source = 0; source < Types.Length; source++)
            {
                var file = head.Folder.PathOf("peer.rrd");
                var run = await ChildProcess.RunAsync(rrdtool, ["-"], scenario.Commands(file, source, fed));
                Assert.DoesNotContain("ERROR", run.Output, StringComparison.Ordinal);
                var dump = XElement.Parse((await ChildProcess.RunAsync(rrdtool, "dump", file, "--no-header")).Output);
                Assert.Equal(9, dump.Elements("rra").Count());
                foreach (var archive in dump.Elements("rra"))
                {
                    Compare(head, Types[source], archive, step, scenario.Samples[fed - 1].Time, scenario.WrapsRings);
                }
            }
        }
    }

    private static void Compare(TestHead head, string type, XElement archive, int step, long last, bool mustHaveRows)
    {
        var (resolution, cf) = ((int)archive.Element("pdp_per_row")! * step, archive.Element("cf")!.Value);
        var end = last / resolution * resolution;
        var expected = archive.Descendants("row")
            .Select(row => double.Parse(row.Value, CultureInfo.InvariantCulture)).ToList();
        var rows = head.Rows(end - (long)RingRows * resolution, end, resolution, type);
        var actual = cf switch { "MIN" => rows.Min, "MAX" => rows.Max, _ => rows.Average };
        Assert.Equal((resolution, RingRows), (rows.Step, rows.Count));
        Assert.True(!mustHaveRows || expected.Exists(double.IsFinite));
        for (var i = 0; i < RingRows; i++)
        {
            Assert.True(
                double.IsNaN(expected[i])
                    ? double.IsNaN(actual[i])
                    : Math.Abs(actual[i] - expected[i]) <= 1e-6 * Math.Abs(expected[i]),
                $"{type} {cf} of {resolution} s at {rows.EndOf(i) - SeriesDriver.Origin}: {actual[i]}, not {expected[i]}");
        }
    }
}
