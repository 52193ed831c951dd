using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>The store works rows out late and from few samples. They must be those that all samples would give.</summary>
public sealed class ReplayTests
{
    private static readonly string[] Names = ["p.gauge", "p.counter", "p.seldom", "p.other"];

    [Fact]
    public async Task A_reader_whose_head_is_older_than_the_tables_misses_nothing_and_counts_nothing_twice()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(60, 60, 180, at => Value("v", at)));
        using var database = Database.OpenToRead(head.Get<DataFolder>());
        var earlier = SeriesStores.OpenToRead(database, head.Get<RunningConfig>().Get<RrdSettings>());

        await head.FlushAsync();
        Assert.Equal(3, (await earlier.ReadSamplesAsync(head.HostId(), "p.v", At(0), At(180))).Count);
        await head.FoldAsync();
        var rows = await earlier.ReadAsync(head.HostId(), ["p.v"], new(Origin, Origin + 180));
        Assert.Equal([60, 120, 180], rows[0].Average);
    }

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(2, false, false)]
    [InlineData(3, true, false)]
    [InlineData(4, true, false)]
    [InlineData(5, false, true)]
    [InlineData(6, true, true)]
    public async Task Rows_are_the_same_wherever_the_samples_are(int seed, bool plansChange, bool clockGoesBack)
    {
        var random = new Random(seed);
        await using var head = await TestHead.StartAsync(Plan());
        await head.StoreAsync(Report("h", ""));
        var model = new EagerSeriesStore(head.Get<RunningConfig>, head.Get<RetentionClock>);
        var (first, count, known) = (head.Clock.GetUtcNow(), 0L, 0);
        for (var round = 0; round < 40; round++)
        {
            await FeedAsync(random.Next(3) == 0 ? random.Next(1, 5) : random.Next(20, 150));
            switch (random.Next(12))
            {
                case 0 when plansChange: head.Reload(Plan()); break;
                case 1 when clockGoesBack: head.StepClock(TimeSpan.FromSeconds(-random.Next(400, 20_000))); break;
                case 2: await head.Get<Compactor>().FoldAsync(head.HostId(), head.Get<RunningConfig>().Get<RrdSettings>()); break;
                case 3 when round % 3 == 0: await head.FoldAsync(); break;
                case 4: await head.Get<LogTrimmer>().TrimAsync(); break;
                case 5 or 6 or 7 or 8: await head.FlushAsync(); break;
            }

            // A second reader sees what a start after a kill would.
            using var killed = Database.OpenToRead(head.Get<DataFolder>());
            await CompareAsync(round % 2 == 0
                ? head.Get<ISeriesStore>()
                : SeriesStores.OpenToRead(killed, head.Get<RunningConfig>().Get<RrdSettings>()));
        }

        Assert.True(known > 5000, $"Only {known} rows were known.");
        Assert.Empty(head.Get<Database>().DamagedRows.All);

        // Rows that were dropped do not come back with the clock, so then none are.
        string Plan()
        {
            var step = random.GetItems([30, 60, 60, 100], 1)[0];
            var archives = ((int[])[1, 5, 12, 60]).Where(steps => steps == 5 || random.Next(4) > 0)
                .Select(steps => ($"{steps * step}", clockGoesBack ? "60d" : $"{steps * step * random.Next(100, 400)}"));
            return $"<rrd><step>{step}</step>{Archives([.. archives])}<keep-samples>12h</keep-samples></rrd>";
        }

        async Task FeedAsync(int reports)
        {
            var (heartbeat, hasSeldom) = (random.Next(4) == 0 ? 20_000 : 150, random.Next(3) == 0);
            var seconds = Enumerable.Range(0, reports)
                .Select(_ => random.Next(40) == 0 ? random.Next(9000) : random.Next(100)).ToList();
            var time = head.Clock.GetUtcNow();
            head.Time.Advance(TimeSpan.FromSeconds(seconds.Sum()));
            var parsed = seconds.ConvertAll(gap =>
            {
                var values = random.Next(10) == 0 ? Value("other", random.Next(5))
                    : Value("gauge", random.Next(30) == 0 ? "U" : random.Next(-500, 5000) / 100m)
                    + Value("counter", count += random.Next(1000), Counter) + (hasSeldom ? Value("seldom", random.Next(9)) : "");
                var xml = Report("h", Probe("p", values), $"heartbeat='{heartbeat}' time='{time = time.AddSeconds(gap):O}'");
                return ReportParser.Parse(xml, head.Clock.GetUtcNow());
            });
            await head.Get<Database>().WriteAsync(transaction => parsed.ForEach(report =>
                Array.ForEach([head.Get<ISeriesStore>(), model], store => store.Append(transaction, head.HostId(), report))));
        }

        async Task CompareAsync(ISeriesStore store)
        {
            var now = head.Clock.GetUtcNow().ToUnixTimeSeconds();
            for (var i = 0; i < 6; i++)
            {
                var to = i < 2 ? now : random.NextInt64(Math.Min(first.ToUnixTimeSeconds(), now) - 3600, now + 7200);
                var query = new SeriesQuery(
                    to - random.GetItems([1, 600, 7200, 200_000], 1)[0], to,
                    random.GetItems<int?>([null, 60, 300, 500, 3600], 1)[0],
                    IncludeOpenRows: random.Next(2) == 0);
                var (expected, actual) =
                    (await model.ReadAsync(head.HostId(), Names, query), await store.ReadAsync(head.HostId(), Names, query));
                foreach (var (name, wanted, got) in Names.Zip(expected, actual))
                {
                    Assert.Equal((wanted.FirstEnd, wanted.Step), (got.FirstEnd, got.Step));
                    Assert.True(
                        Enumerable.SequenceEqual(
                            [.. wanted.Average, .. wanted.Min, .. wanted.Max],
                            (double[])[.. got.Average, .. got.Min, .. got.Max]),
                        $"{name}, {query}: " + string.Join(' ', wanted.Average.Zip(got.Average).Index()
                            .Where(each => !each.Item.First.Equals(each.Item.Second)).Take(5)));
                    known += wanted.Average.Count(double.IsFinite);
                }
            }
        }
    }
}
