using System.Text.RegularExpressions;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using CsCheck;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class StorageTests
{
    [Fact]
    public void A_block_gives_back_every_value_exactly()
    {
        Gen<double>[] kinds =
        [
            Gen.Const(0.0), Gen.Const(double.NaN), Gen.Int[0, 9].Select(n => (double)n),
            Gen.Int[-9999, 9999].Select(n => n / 100.0), Gen.Int[0, int.MaxValue].Select(n => n * 1e6),
            Gen.Long[1 - (1L << 53), (1L << 53) - 1].Select(n => (double)n), Gen.Int[0, 999].Select(n => n / 1e22),
            Gen.Double.Unit, Gen.Long[0, 0x7FEFFFFFFFFFFFFF].Select(BitConverter.Int64BitsToDouble),
        ];
        var mixed = Gen.Int[0, kinds.Length - 1].Array[1, 3]
            .SelectMany(mix => Gen.OneOf(mix).SelectMany(kind => kinds[kind]).Array[Block.Rows]);
        Gen.Select(mixed, Gen.Int[0, Block.Rows - 1], Gen.Bool).Sample(iter: 500, threads: 1, assert: (values, known, hasBand) =>
        {
            var rows = values.Select((value, index) => index == known ? 1 : value)
                .Select(value => hasBand ? new(value, value - 1, value + 1) : Row.Of(value)).ToList();
            var (block, bytes) = (new Block(), new ByteWriter());
            foreach (var (index, row) in rows.Index())
            {
                block[index] = row;
            }

            block.Write(bytes);
            var read = Block.Read(bytes.Written);
            Assert.Equal(rows, Enumerable.Range(0, Block.Rows).Select(index => read[index]));
        });
    }

    [Fact]
    public async Task The_stored_bytes_are_as_documented()
    {
        await using var head = await TestHead.StartAsync($"<rrd>{Archives(("2m", "1h"))}</rrd>");
        await head.PostAsync(60, 1.5);
        await head.FoldAsync();
        Assert.Equal(
            "01E094A5F4A12A780000000030F2013C0000781E0000E0D4030000000000F9553EF201F201", Hex("SELECT hex(State) FROM Series"));
        await head.PostAsync(120, 4);
        await head.FoldAsync();
        Assert.Equal("01030001EF013F043FA604013F023F1E013F003F08", Hex("SELECT hex(Data) FROM SeriesBlocks"));

        string? Hex(string query) => head.Get<Database>().Read(sql =>
        {
            using var row = sql.Prepare(query);
            return row.Step() ? row.Text(0) : null;
        });
    }

    [Theory]
    [InlineData(0, 1.2)]
    [InlineData(17.3, 2.3)]
    public async Task A_stored_value_takes_few_bytes(double offset, double limit)
    {
        var random = new Random(1);
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Enumerable.Range(1, 1440).Select(minute => ReportAt(
            minute * 60 + offset,
            Value("constant", 42) + Value("small", random.Next(10)) + Value("noisy", random.Next(10_000) / 100.0))));
        await head.FoldAsync();

        const double Values = 3 * (1440 + 3 * (288 + 24 + 1));
        Assert.InRange(head.Scalar("SELECT sum(length(Data)) FROM SeriesBlocks") / Values, 0.5, limit);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(3)]
    public async Task Samples_move_on_by_themselves_and_a_series_stops_growing(int interval)
    {
        await using var head = await TestHead.StartAsync($"<rrd>{Archives(("1m", "4h"), ("1h", "2d"))}</rrd>");
        foreach (var some in Every(interval, interval, 6000 * interval, at => Value("v", at)).Chunk(200))
        {
            await head.FeedAsync(some);
        }

        await Eventually.True(() => head.Scalar("SELECT count(*) FROM SeriesBlocks") > 0, "a fold");
        await head.Get<Compactor>().FoldAsync(head.HostId(), head.Get<RunningConfig>().Get<RrdSettings>());
        Assert.InRange((await head.SamplesAsync()).Count, 240, 2 * 240 + ChunkWriter.MaxReports);
        Assert.InRange(head.Scalar("SELECT count(*) FROM SeriesBlocks"), 1, 4);
        Assert.Equal(240, head.Rows(0, 6000 * interval, 60).Average.Count(double.IsFinite));
    }

    [Fact]
    public async Task A_killed_head_has_lost_nothing_that_it_acknowledged()
    {
        const int Reports = 125;
        await using var head = new TestHead();
        using (var process = new ChildProcess(
            Checkout.Head, ["--urls", "http://127.0.0.1:0", "--data", head.Folder.Path, "--no-eye"]))
        {
            await Eventually.True(() => Address(process).Success, "the Head's address");
            using var client =
                new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Address(process).Value) };
            foreach (var report in Every(60, 60, Reports * 60, at => Value("v", at / 60)))
            {
                using var response = await client.PostAsync("/store", new StringContent(report));
                response.EnsureSuccessStatusCode();
            }

            process.Kill();
        }

        await head.RestartAsync();
        Assert.Equal(Enumerable.Range(1, Reports).Select(value => (double)value), head.Rows(0, Reports * 60).Average);

        static Match Address(ChildProcess process) =>
            Regex.Match(process.Output + process.Errors, @"http://127\.0\.0\.1:[1-9]\d*(?=\D)");
    }
}
