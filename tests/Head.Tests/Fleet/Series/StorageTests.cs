using System.Text.RegularExpressions;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using CsCheck;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class StorageTests
{
    [Fact]
    public async Task The_extent_of_a_journal_is_its_count_through_folds_and_restarts()
    {
        await using var head = await TestHead.StartAsync();
        for (var minute = 1; minute <= 12; minute++)
        {
            await head.PostAsync(minute * 60, minute);
            await head.StoreAsync(Report("other", Probe("p", Value("v", minute))));
            await (minute % 5 == 0 ? head.FoldAsync() : minute == 7 ? head.RestartAsync() : Task.CompletedTask);
            Assert.Equal(
                head.Scalar($"SELECT count(*) FROM SeriesJournal WHERE Id >> 32 = {head.HostId()}"),
                head.Get<Database>().Read(sql => JournalTable.Extent(sql, head.HostId())).Entries);
        }
    }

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
    public async Task The_stored_bytes_are_as_documented_and_a_journal_of_version_1_is_read()
    {
        await using var head = await TestHead.StartAsync($"<rrd>{Archives(("2m", "1h"))}</rrd>");
        await head.PostAsync(60, 1.5);
        await head.FoldAsync();
        Assert.Equal(
            "01E094A5F4A12A780000000030F2013C0000781E0000E0D4030000000000F9553EF201F201", Hex("SELECT hex(State) FROM Series"));
        await head.PostAsync(120, 4);
        Assert.Equal("02C0E9A8F4A12A780000000000A0EEB9E796093C01781E021004", Hex("SELECT hex(Entry) FROM SeriesJournal"));
        await head.Get<Database>().WriteAsync(transaction =>
            transaction.Execute("UPDATE SeriesJournal SET Entry = x'01C0E9A8F4A12A78000000003C01781E021004'"));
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

    [Fact]
    public async Task The_journal_folds_by_itself_and_a_turning_ring_stops_growing()
    {
        await using var head = await TestHead.StartAsync($"<rrd>{Archives(("1m", "4h"))}</rrd>");
        await head.FeedAsync(Every(60, 60, Day + Hour, at => Value("v", at)));

        await Eventually.True(() => head.Scalar("SELECT count(*) FROM SeriesJournal") < 240, "the fold");
        await head.FoldAsync();
        Assert.Equal(2, head.Scalar("SELECT count(*) FROM SeriesBlocks"));
        Assert.Equal(240, head.Rows(0, Day + Hour, 60).Average.Count(double.IsFinite));
    }

    [Fact]
    public async Task A_report_whose_commit_fails_leaves_no_trace()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(60, 1);
        var report = ReportParser.Parse(ReportAt(120, Value("new", 2)), head.Time.GetUtcNow());

        await Assert.ThrowsAsync<IOException>(() => head.Get<Database>().WriteAsync(transaction =>
        {
            head.Get<ISeriesStore>().Append(transaction, head.HostId(), report);
            throw new IOException("disk full");
        }));
        await head.FeedAsync([ReportAt(120, Value("new", 3))]);

        Assert.Equal([3], head.Rows(60, 120, name: "new").Average);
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
