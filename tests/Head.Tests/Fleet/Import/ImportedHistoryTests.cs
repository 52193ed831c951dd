using Argus.Head.Alerting.Processing;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Tests.Fleet.Series;
using static Argus.Head.Tests.Fleet.Import.ImportDriver;

namespace Argus.Head.Tests.Fleet.Import;

public sealed class ImportedHistoryTests
{
    [Fact]
    public async Task Reported_rows_stand_and_a_second_run_changes_nothing()
    {
        await using var head = await TestHead.StartAsync();
        await head.ReportAsync(Now - 3720, 99);
        await head.ReportAsync(Now - 3660, 99);
        var dump = DumpXml(Now - 3600, Averages(1, 300, _ => 5));

        await head.ImportAsync(dump);
        var before = Stored(head);
        var again = await head.ImportAsync(dump);

        Assert.Equal([5, 99, 99, 5, null], await head.ValuesAsync(Now - 3840, Now - 3540, 60));
        Assert.Equal(before, Stored(head));
        Assert.Contains("no rows were new", again.Errors);
    }

    [Fact]
    public async Task Reports_finish_the_rows_that_the_dump_began()
    {
        await using var head = await TestHead.StartAsync();
        await head.ImportAsync(DumpXml(Now - 1200, Averages(1, 8, _ => 10)));

        await head.ReportAsync(Now, 40, attributes: "heartbeat='1200'");

        Assert.Equal([20], await head.ValuesAsync(Now - 3600, Now, 3600));
        Assert.Equal([10, 40, 40, 40, 40], await head.ValuesAsync(Now - 1500, Now, 300));
    }

    [Fact]
    public async Task A_later_dump_finishes_the_rows_of_an_earlier_one()
    {
        await using var head = await TestHead.StartAsync();
        await head.ImportAsync(DumpXml(Now - 1200, Averages(1, 8, _ => 10)));
        await head.ImportAsync(DumpXml(Now, Averages(1, 12, row => row < 8 ? 10 : 40)));

        Assert.Equal([20], await head.ValuesAsync(Now - 3600, Now, 3600));
    }

    [Fact]
    public async Task History_beyond_the_archives_is_reported_and_comes_in_once_they_are_longer()
    {
        static string Keeping(string keep) => $"<rrd>{SeriesDriver.Archives(("1m", "1h"), ("1d", keep))}</rrd>";
        await using var head = await TestHead.StartAsync(Keeping("2d"));
        var dump = DumpXml(Now, Averages(288, 4, row => row));
        Assert.Contains("history before 2026-01-03 is older than the archives reach", (await head.ImportAsync(dump)).Errors);

        head.WriteConfig(Keeping("9d"));
        Assert.DoesNotContain("older than", (await head.ImportAsync(dump)).Errors);

        // Shorter archives, as from a forgotten --config, give up nothing.
        head.WriteConfig(Keeping("1d"));
        await head.ImportAsync(DumpXml(Now + Day, Averages(288, 1, _ => 4)));
        Assert.Equal([null, 0, 1, 2, 3, 4], await head.ValuesAsync(Now - 5 * Day, Now + Day, Day));
    }

    [Fact]
    public async Task An_imported_host_raises_no_alert_until_it_has_reported()
    {
        await using var head = await TestHead.StartAsync("""
            <triggers>
              <condition><name>quiet</name><class>MissingReportCondition</class></condition>
              <action><name>alarm</name><class>AlarmAction</class></action>
              <trigger><name>gone</name><condition>quiet</condition><action>alarm</action></trigger>
            </triggers>
            """);
        var imported = await head.ImportAsync(DumpXml(Now - 3000 * Day, Averages(1, 8, _ => 10)));
        Assert.Contains("a new sample of this series would push out its history", imported.Errors);

        Assert.Equal("ok", await StatusAfterAnHourAsync(head));
        Assert.Contains("No Eye has reported on this host yet", await head.GetTextAsync("/host/h"));

        await head.ReportAsync(Now + 3600, 1, "other", "via='elsewhere'");
        await head.RestartAsync();
        Assert.DoesNotContain("No Eye has reported", await head.GetTextAsync("/host/h"));
        Assert.Equal("alarm", await StatusAfterAnHourAsync(head));
    }

    [Fact]
    public async Task An_imported_series_does_not_expire()
    {
        await using var head = await TestHead.StartAsync("<rrd><expire-after>1m</expire-after></rrd>");
        await head.ReportAsync(Now - 600, 1, "reported");
        await head.ImportAsync(DumpXml(Now - 600, Averages(1, 8, _ => 10)));

        await head.ReportAsync(Now, 1, "other");
        await head.FoldAsync();

        Assert.Equal(["p.v", "p.other"], head.Listed().Select(series => series.Name));
    }

    [Fact]
    public async Task A_running_Head_a_dump_from_the_future_and_missing_names_are_refused()
    {
        await using var head = await TestHead.StartAsync();
        var future = head.Put("future.xml", DumpXml(Now * 10, Averages(1, 1, _ => 1)));

        ImportResult running;
        using (FolderLock.Take(new(head.Folder.Path)))
        {
            running = await head.RunAsync(future, "--host", "h", "--probe", "p");
        }

        var early = await head.ImportFileAsync(future, "--host", "h", "--probe", "p");

        Assert.Equal((1, 1, 2), (running.Status, early.Status, (await head.RunAsync(future, "--host", "h")).Status));
        Assert.Contains("stop that one first", running.Errors);
        Assert.Contains("is in the future", early.Errors);
        Assert.Equal(0, head.Scalar("SELECT count(*) FROM Hosts"));
    }

    private static async Task<string?> StatusAfterAnHourAsync(TestHead head)
    {
        head.Time.Advance(TimeSpan.FromHours(1));
        await head.Get<AlertProcessor>().AdvanceAsync();
        return (string?)(await head.GetJsonAsync("/api/v1/hosts"))[0]!["status"];
    }

    private static string? Stored(TestHead head) => head.Get<Database>().Read(sql =>
    {
        using var row = sql.Prepare("SELECT (SELECT group_concat(Position || hex(Data)) FROM SeriesBlocks) || (SELECT Absence "
            + "|| hex(State) FROM Series)");
        row.Step();
        return row.Text(0) ?? throw new InvalidOperationException("nothing is stored");
    });
}
