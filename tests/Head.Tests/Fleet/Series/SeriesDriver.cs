using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Operations.Ingest;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>Feeds and reads the probe "p" of the host "h". Times are seconds after <see cref="Origin"/>.</summary>
internal static class SeriesDriver
{
    public const int Hour = 3600;
    public const int Day = 86400;
    public const string Counter = "arg:datasourcedef='COUNTER'";

    /// <summary>A midnight ten years before the Head's clock.</summary>
    public static readonly long Origin = TestHead.Start.AddDays(-3650).ToUnixTimeSeconds();

    public static string ReportAt(double second, string values, string attributes = "") =>
        Report("h", Probe("p", values), $"time='{At(second):O}' {attributes}");

    public static IEnumerable<string> Every(
        int interval, int first, int last, Func<int, string> values, string attributes = "") =>
        Enumerable.Range(0, (last - first) / interval + 1).Select(i => first + i * interval)
            .Select(at => ReportAt(at, values(at), attributes));

    public static string Archives(params (string Resolution, string Keep)[] archives) =>
        $"<archives>{string.Concat(archives.Select(each =>
            $"<archive><resolution>{each.Resolution}</resolution><keep>{each.Keep}</keep></archive>"))}</archives>";

    public static Task PostAsync(this TestHead head, double second, object value, string marks = "", string attributes = "") =>
        head.StoreAsync(ReportAt(second, Value("v", value, marks), attributes));

    /// <summary>Stores in order, without waiting for a commit between reports.</summary>
    public static Task FeedAsync(this TestHead head, IEnumerable<string> reports) =>
        Task.WhenAll(reports.Select(xml => head.Get<ReportIngest>().StoreAsync(ReportParser.Parse(xml, head.Time.GetUtcNow()))));

    public static long HostId(this TestHead head) => head.Get<HostRegistry>().Find("h")!.Id;

    public static DateTimeOffset At(double second) => DateTimeOffset.FromUnixTimeSeconds(Origin).AddSeconds(second);

    /// <summary>Moves the samples into chunks.</summary>
    public static Task FlushAsync(this TestHead head) => head.Get<Compactor>().FlushAsync([head.HostId()]);

    /// <summary>Moves all samples on into the archives, as if they were old.</summary>
    public static Task FoldAsync(this TestHead head, long? hostId = null) => head.Get<Compactor>().FoldAsync(
        hostId ?? head.HostId(), head.Get<RunningConfig>().Get<RrdSettings>() with { KeepSamples = TimeSpan.Zero });

    public static Task<IReadOnlyList<RawSample>> SamplesAsync(
        this TestHead head, string name = "v", double from = -Day, double to = 9999 * Day) =>
        head.Get<ISeriesStore>().ReadSamplesAsync(head.HostId(), "p." + name, At(from), At(to));

    // The stores that these tests run on have answered by the time that they return.
    public static IReadOnlyList<SeriesInfo> Listed(this TestHead head) =>
        head.Get<ISeriesStore>().ListAsync(head.HostId()).Result;

    public static SeriesRows Rows(
        this TestHead head, long from, long to, int? step = null, string name = "v", bool open = false) =>
        head.Get<ISeriesStore>()
            .ReadAsync(head.HostId(), ["p." + name], new(Origin + from, Origin + to, step, IncludeOpenRows: open)).Result[0];

    // Only the last byte changes, which mostly leaves something that could be decoded.
    public static string Garble(string table, string column, string where) =>
        $"UPDATE {table} SET {column} = unhex(hex(substr({column}, 1, length({column}) - 1)) "
        + $"|| iif(substr({column}, -1) = x'01', '02', '01')) WHERE {where}";

    /// <summary>Leaves the database as a kill would, with the log still in it, and changes it.</summary>
    public static async Task DamageAsync(this TestHead head, string statement)
    {
        var file = head.Folder.PathOf("argus.db");
        DatabaseFile.Snapshot(file, file + ".copy", CancellationToken.None);
        await head.StopAsync();
        File.Delete(file + "-wal");
        File.Delete(file + "-shm");
        File.Move(file + ".copy", file, overwrite: true);
        using var session = new SqliteSession(file);
        Assert.NotEqual(0, session.Prepare(statement).Execute());
    }

    public static long Scalar(this TestHead head, string query) => head.Get<Database>().Read(sql =>
    {
        using var row = sql.Prepare(query);
        row.Step();
        return row.Integer(0);
    });
}
