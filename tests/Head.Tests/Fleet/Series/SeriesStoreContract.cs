using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using Microsoft.Extensions.DependencyInjection;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class SqliteStoreContractTests : SeriesStoreContract
{
    private protected override void UseStore(IServiceCollection services)
    {
        // It is the Head's own.
    }
}

public sealed class EagerStoreContractTests : SeriesStoreContract
{
    private protected override void UseStore(IServiceCollection services) => services.AddSingleton<ISeriesStore>(
        provider => new EagerSeriesStore(
            provider.GetRequiredService<RunningConfig>, provider.GetRequiredService<RetentionClock>));
}

/// <summary>What any <see cref="ISeriesStore"/> must do, inside a whole Head. A new store needs only a subclass.</summary>
public abstract class SeriesStoreContract
{
    [Fact]
    public async Task Samples_come_back_as_they_were_sent_and_rows_as_their_means()
    {
        await using var head = await StartAsync();
        string[] sent =
            ["-5", "9.01", "0.02", "U", "18446744073709551615", "-9223372036854775808", "0.30000000000000004", "1E+300"];
        foreach (var (minute, value) in sent.Index())
        {
            await head.PostAsync(minute * 60 + 25, value);
        }

        await head.PostAsync(85, 77);

        var samples = await head.SamplesAsync();
        Assert.Equal(sent.Select(value => value.Replace("U", "")), samples.Select(sample => sample.Value.ToString()));
        Assert.Equal(Enumerable.Range(0, 8).Select(minute => At(minute * 60 + 25)), samples.Select(sample => sample.Time));
        Assert.Equal([9.01, 0.02], (await head.SamplesAsync(from: 85, to: 145)).Select(sample => sample.Value.Real));
        Assert.Equal([-5, 3.1725, 3.765833], head.Rows(-60, 120).Average);
    }

    [Fact]
    public async Task One_call_lists_or_reads_many_hosts()
    {
        await using var head = await StartAsync();
        await head.FeedAsync([ReportAt(60, Value("v", 1, "arg:unit='ms'") + Value("w", 2, Counter))]);
        await head.StoreAsync(ReportAt(60, Value("v", 3)).Replace("host=\"h\"", "host='other'"));
        var (store, other) = (head.Get<ISeriesStore>(), head.Get<HostRegistry>().Find("other")!.Id);

        var lists = await store.ListAsync([other, 999, head.HostId()]);
        var rows = await store.ReadAsync(
            [new(head.HostId(), ["none", "p.v"]), new(999, ["p.v"]), new(other, ["p.v"])], new(Origin, Origin + 60));

        Assert.Equal(["p.v 3  Gauge", "", "p.v 1 ms Gauge, p.w 2  Counter"], lists.Select(
            list => string.Join(", ", list.Select(series => $"{series.Name} {series.Value} {series.Unit} {series.Type}"))));
        Assert.Equal(At(60), Assert.Single((await store.ListAsync([head.HostId()], "p.w"))[0]).LastSample);
        Assert.Equal(["p.v ", "", "p.v ms, p.w "], (await store.LabelsAsync([other, 999, head.HostId()])).Select(
            labels => string.Join(", ", labels.Select(label => $"{label.Name} {label.Unit}"))));
        Assert.Equal([[], [new("p.w", null, null)]], await store.LabelsAsync([other, head.HostId()], "p.w"));
        Assert.Equal(
            [double.NaN, 1, double.NaN, 3], rows.SelectMany(host => host).Select(series => Assert.Single(series.Average)));
    }

    [Fact]
    public async Task A_report_whose_commit_fails_leaves_no_trace()
    {
        await using var head = await StartAsync();
        await head.PostAsync(60, 1);
        var report = ReportParser.Parse(ReportAt(120, Value("v", 2) + Value("new", 2)), head.Time.GetUtcNow());

        await Assert.ThrowsAsync<IOException>(() => head.Get<Database>().WriteAsync(transaction =>
        {
            head.Get<ISeriesStore>().Append(transaction, head.HostId(), report);
            throw new IOException("disk full");
        }));

        Assert.Single(head.Listed());
        await head.FeedAsync([ReportAt(120, Value("new", 3))]);
        Assert.Equal([3], head.Rows(60, 120, name: "new").Average);
        Assert.Single(await head.SamplesAsync());
    }

    [Fact]
    public async Task Names_that_come_and_go_give_way_at_the_limit_and_a_probe_that_fails_for_a_while_does_not()
    {
        await using var head = await StartAsync("<limits><series-per-host>100</series-per-host></limits>");
        await head.FeedAsync(Every(60, 60, 2 * Hour, _ => Value("failing", 1)));
        for (var minute = 121; minute <= 150; minute++)
        {
            var passing = string.Concat(Enumerable.Range(0, 20).Select(n => Value($"job{minute}-{n}", 1)));
            Assert.Equal(
                "", await head.StoreAsync(ReportAt(minute * 60, passing + (minute >= 140 ? Value("disk", minute) : ""))));
        }

        Assert.Equal(100, head.Listed().Count);
        Assert.Equal([140, 141], head.Rows(139 * 60, 141 * 60, name: "disk").Average);
        Assert.Equal(120, (await head.SamplesAsync("failing")).Count);
        Assert.Contains(
            "stopped series are being deleted",
            Assert.Single((await head.GetJsonAsync("/api/v1/events?from=0")).AsArray())!.ToString());
    }

    [Fact]
    public async Task A_series_that_is_reported_never_gives_way()
    {
        await using var head = await StartAsync("<limits><series-per-host>2</series-per-host></limits>");
        await head.FeedAsync(Every(60, 60, 600, _ => Value("a", 1) + Value("b", 1)));

        Assert.Contains("no room for 1 new series", await head.StoreAsync(ReportAt(660, Value("c", 1) + Value("a", 1))));
        Assert.Equal(["p.a", "p.b"], head.Listed().Select(series => series.Name));
    }

    [Fact]
    public async Task A_series_keeps_its_samples_in_a_rename_and_a_new_one_of_a_removed_name_has_none()
    {
        await using var head = await StartAsync();
        await head.FeedAsync(Every(60, 60, 180, at => Value("v", at) + Value("w", at)));

        await head.Get<Database>().WriteAsync(transaction =>
        {
            var store = head.Get<ISeriesStore>();
            Assert.False(store.TryRename(transaction, head.HostId(), "p.v", null, "p.w"));
            Assert.True(store.TryRename(transaction, head.HostId(), "p.v", null, "p.x"));
            store.Remove(transaction, head.HostId(), ["p.w"]);
            Assert.Equal([new("p.x", null, null)], store.Labels(transaction, head.HostId()));
        });
        await head.FeedAsync([ReportAt(240, Value("w", 7))]);

        Assert.Equal(3, (await head.SamplesAsync("x")).Count);
        Assert.Equal([double.NaN, 7], head.Rows(120, 240, name: "w").Average);
    }

    [Fact]
    public async Task A_merged_series_has_the_rows_of_both_and_goes_on()
    {
        await using var head = await StartAsync();
        await head.FeedAsync([.. Every(60, 60, 120, _ => Value("old", 1)), .. Every(60, 180, 240, _ => Value("v", 2))]);

        await head.Get<Database>().WriteAsync(
            transaction => head.Get<ISeriesStore>().Merge(transaction, head.HostId(), "p.old", "p.v"));
        await head.PostAsync(300, 3);

        Assert.Equal([1, 1, 2, 2, 3], head.Rows(0, 300).Average);
        Assert.Equal([2, 2, 3], (await head.SamplesAsync()).Select(sample => sample.Value.Real));
        Assert.Single(head.Listed());
    }

    [Fact]
    public async Task A_merged_host_gives_its_rows_and_a_removed_one_has_none()
    {
        await using var head = await StartAsync();
        await head.StoreAsync(ReportAt(60, Value("v", 1) + Value("own", 5)).Replace("host=\"h\"", "host='old'"));
        await head.PostAsync(120, 2);
        var old = head.Get<HostRegistry>().Find("old")!;

        await head.Get<HostChanges>().RenameAsync(Actor.CommandLine, old, new("h", Merge: true));

        Assert.Equal([1, 2], head.Rows(0, 120).Average);
        Assert.Equal([5], head.Rows(0, 60, name: "own").Average);
        Assert.Empty(await head.Get<ISeriesStore>().ListAsync(old.Id));
    }

    [Fact]
    public async Task History_fills_only_unknown_rows()
    {
        await using var head = await StartAsync();
        await head.PostAsync(180, 2);

        var outcome = await head.Get<Database>().WriteAsync(transaction => head.Get<ISeriesStore>()
            .AddPast(transaction, head.HostId(), new("p.v", null, null), new Level(Origin * 1000, (Origin + 180) * 1000, 9)));

        Assert.Equal([9, 9, 2], head.Rows(0, 180).Average);
        Assert.InRange(outcome.RowsAdded, 2, 3);
    }

    private protected abstract void UseStore(IServiceCollection services);

    private async Task<TestHead> StartAsync(string config = "")
    {
        var head = new TestHead { Services = UseStore };
        head.WriteConfig(config);
        await head.RestartAsync();
        return head;
    }

    private sealed record Level(long? Start, long End, double Value) : ISeriesHistory
    {
        public Argus.Eye.Contracts.Reports.SeriesType Type => default;

        public (Row Row, long Known) Between(long start, long end) =>
            (Row.Of(Value), Math.Max(Math.Min(end, End) - Math.Max(start, Start!.Value), 0));
    }
}
