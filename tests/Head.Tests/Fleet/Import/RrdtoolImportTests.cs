using System.Globalization;
using static Argus.Head.Tests.Fleet.Import.ImportDriver;

namespace Argus.Head.Tests.Fleet.Import;

public sealed class RrdtoolImportTests
{
    private static readonly string[] Functions = ["AVERAGE", "MIN", "MAX"];

    [Theory]
    [InlineData(60, 9 * 365)]
    [InlineData(300, 1)]
    public async Task A_dump_reads_back_as_rrdtool_fetches_it(int step, int daysAgo)
    {
        var rrdtool = Prerequisite.Tool("rrdtool", "rrdtool");
        await using var head = await TestHead.StartAsync();
        var (rrd, dump, random) = (head.Folder.PathOf("a.rrd"), head.Folder.PathOf("a.xml"), new Random(step));
        var end = Now - daysAgo * Day - 12_345;
        var archives = new (int Resolution, int Rows)[] { (60, 500), (300, 600), (3600, 100), (Day, 12) }.Where(each =>
            each.Resolution >= step).ToList();
        List<string> commands =
        [
            $"create {rrd} --start {end - 10 * Day - 1} --step {step} DS:g:GAUGE:900:U:U DS:c:COUNTER:900:U:U "
                + string.Join(' ',
                    archives.SelectMany(each => Functions.Select(cf => $"RRA:{cf}:0.5:{each.Resolution / step}:{each.Rows}"))),
        ];
        for (long time = end - 10 * Day, total = 0; time < end; time += random.Next(100) == 0 ? 5000 : random.Next(100, 400))
        {
            var gauge = random.Next(30) == 0 ? "U" : $"{random.Next(-500, 5000)}";
            commands.Add($"update {rrd} {time}:{gauge}:{total += random.Next(1_000_000_000)}");
        }

        var made = await ChildProcess.RunAsync(
            rrdtool, ["-"], string.Join('\n', [.. commands, $"update {rrd} {end}:1:U", $"dump {rrd} {dump}", ""]));
        Assert.DoesNotContain("ERROR", made.Output, StringComparison.Ordinal);
        Assert.Equal(0, (await head.ImportFileAsync(dump, "--host", "h", "--probe", "p")).Status);

        foreach (var ((resolution, rows), cf) in archives.SelectMany(archive => Functions.Select(cf => (archive, cf))))
        {
            var to = end / resolution * resolution;
            var from = to - (long)rows * resolution;
            var fetched = (await ChildProcess.RunAsync(
                rrdtool, "fetch", rrd, cf, "-r", $"{resolution}", "-s", $"{from}", "-e", $"{to - 1}")).Output;
            var lines = fetched.Split('\n').Where(line => line.Contains(':')).Select(line => line.Split(' ')).ToList();
            foreach (var (column, series) in new[] { (1, "p.g"), (2, "p.c") })
            {
                double?[] expected =
                [
                    .. lines.Select(words => words[column].Contains("nan")
                        ? (double?)null
                        : double.Parse(words[column], CultureInfo.InvariantCulture)),
                ];
                Assert.Contains(expected, value => value is not null);
                Assert.Equal(expected, await head.ValuesAsync(from, to, resolution, cf.ToLowerInvariant(), series));
            }
        }

        var binary = await head.ImportFileAsync(rrd, "--host", "h", "--probe", "p");
        Assert.Equal(1, binary.Status);
        Assert.Contains("run `rrdtool dump", binary.Errors);
    }
}
