using System.Collections.Concurrent;
using System.Data.Common;
using System.IO.Compression;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Hosting;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>
/// In this database of release 0.1.0, three hosts have sent the minute's number as queue.n and a counter as queue.bytes.
/// 300 minutes are in blocks, and 10 in the journal.
/// </summary>
public sealed class UpgradeTests : IAsyncDisposable
{
    private const long Start = 1767225600;
    private const int Minutes = 310;

    private static readonly string[] Names = ["queue.n", "queue.bytes"];
    private static readonly RrdSettings Settings = HeadSections.Loader.Defaults("argus-config.xml").Config!.Get<RrdSettings>();

    private readonly TestHead _head = new();

    private DataFolder Data => new(_head.Folder.Path);

    public ValueTask DisposeAsync() => _head.DisposeAsync();

    [Fact]
    public async Task An_interrupted_upgrade_goes_on_where_it_was_and_gives_the_same_rows()
    {
        const string Numbers = "WITH RECURSIVE generated(n) AS (SELECT 4 UNION ALL SELECT n + 1 FROM generated WHERE n < 45) ";
        Unpack(
            Numbers + "INSERT INTO Hosts (Id, Name) SELECT n, 'copy' || n FROM generated",
            Numbers + "INSERT INTO Series (Id, Name, Unit, Graph, Absence, State) "
                + "SELECT Id + ((n - 1) << 32), Name, Unit, Graph, Absence, State FROM generated, Series WHERE Id >> 32 = 1",
            Numbers + "INSERT INTO SeriesJournal SELECT Id + ((n - 1) << 32), Entry FROM generated, SeriesJournal "
                + "WHERE Id >> 32 = 1",
            Numbers + "INSERT INTO SeriesBlocks (HostId, Resolution, Position, Series, Data) "
                + "SELECT n, Resolution, Position, Series, Data FROM generated, SeriesBlocks WHERE HostId = 1");
        using (var interrupted = Database.Open(Data))
        {
            // The commit with this host never happens, as after a kill.
            await interrupted.WriteAsync(sql => sql.Execute(
                "CREATE TEMP TRIGGER Stop BEFORE DELETE ON SeriesUpgrades WHEN old.Id = 30 BEGIN SELECT RAISE(ABORT, 'x'); END"));
            Assert.ThrowsAny<DbException>(() => SeriesStores.Open(interrupted, Settings, new RecordingLog(_head.Log)));
        }

        using var database = Database.Open(Data);
        var store = SeriesStores.Open(database, Settings, new RecordingLog(_head.Log));
        var again = new ConcurrentQueue<string>();
        SeriesStores.Open(database, Settings, new RecordingLog(again));

        Assert.Contains("Information: Upgrading the stored series: 0 of 45 hosts are done", _head.Log);
        Assert.Contains("Information: Upgrading the stored series: 20 of 45 hosts are done", _head.Log);
        Assert.Equal("Information: The stored series of 45 hosts are upgraded", _head.Log.Last());
        Assert.Empty(again);
        Assert.Equal(0, database.Read(sql => sql.Prepare("SELECT count(*) FROM SeriesJournal").ReadInteger()));
        for (var host = 1; host <= 45; host++)
        {
            Assert.Equal((0, 0), await LostAsync(store, host));
            Assert.Equal(await CoarseAsync(1), await CoarseAsync(host));
            var samples = await store.ReadSamplesAsync(host, Names[0], DateTimeOffset.UnixEpoch, TestHead.Start);
            Assert.Equal(Enumerable.Range(300, 10), samples.Select(sample => (int)sample.Value.Real));
        }

        Assert.Equal(0, database.DamagedRows.Count);

        async Task<IEnumerable<double>> CoarseAsync(long host) =>
            (await store.ReadAsync(host, Names, new(Start, Start + Minutes * 60, 3600))).SelectMany(rows => rows.Average);
    }

    [Theory]
    [InlineData("SeriesJournal", "Entry = substr(Entry, 1, 9) WHERE Id = (SELECT min(Id) + 4 FROM SeriesJournal)", 2)]
    [InlineData("SeriesJournal", "Entry = zeroblob(40) WHERE Id = (SELECT min(Id) + 4 FROM SeriesJournal)", 2)]
    [InlineData("SeriesBlocks", "Data = x'0101FF' WHERE HostId = 1 AND Series = 1 AND Resolution = 60 AND Position = 122725", 60)]
    [InlineData("Series", "State = substr(State, 1, 9) WHERE Id = (1 << 32) + 1", 1)]
    [InlineData("Series", "State = unhex('01' || hex(zeroblob(14))) WHERE Id = (1 << 32) + 1", 1)]
    public async Task A_garbled_row_of_the_old_database_costs_only_itself(string table, string change, int mostLost)
    {
        Unpack($"UPDATE {table} SET {change}");
        Assert.Contains("earlier version", await HeadCommand.SucceedAsync("verify", "--data", Data.Path));
        await _head.RestartAsync();
        var (admin, store) = (await _head.TokenClientAsync(Role.Admin), _head.Get<ISeriesStore>());
        _head.Client.DefaultRequestHeaders.Authorization = admin.DefaultRequestHeaders.Authorization;

        await _head.GetTextAsync("/api/v1/metrics");
        Assert.Contains("db", await _head.GetTextAsync($"/compare?datasource=queue.n&from={Start}"));
        await _head.Get<SeriesVerifier>().RunAsync();
        var row = Assert.Single((await _head.GetJsonAsync("/api/v1/status"))["database"]!["damagedRows"]!.AsArray())!;
        Assert.Equal($"{table} web", $"{row["table"]} {row["host"]}");
        var lost = await LostAsync(store, 1);
        Assert.InRange(lost.Numbers, 0, mostLost);
        Assert.InRange(lost.Bytes, 0, table == "SeriesJournal" ? mostLost : 0);
        Assert.Equal((0, 0), await LostAsync(store, _head.Get<HostRegistry>().Find("db")!.Id));

        await _head.StoreAsync(Report("web", Probe("queue", Value("n", Minutes)), $"time='{Start + Minutes * 60}'"));
        (await admin.DeleteAsync($"/api/v1/damaged-rows/{table}/{row["id"]}")).EnsureSuccessStatusCode();
        await _head.FoldAsync(1);

        Assert.Equal("ok\n", await _head.GetTextAsync("/healthz"));
        Assert.Equal(lost, await LostAsync(store, 1));
        Assert.Equal(Minutes, (await store.FindAsync(1, Names[0]))!.Value);
        Assert.StartsWith("No damage", await HeadCommand.SucceedAsync("verify", "--data", Data.Path));
    }

    /// <summary>The rows of each series that are not as they were sent. The counter's first sample makes none.</summary>
    private static async Task<(int Numbers, int Bytes)> LostAsync(ISeriesStore store, long hostId)
    {
        var rows = await store.ReadAsync(hostId, Names, new(Start, Start + (Minutes - 1) * 60, 60));
        Assert.Equal(Minutes - 1, rows[0].Count);
        return (rows[0].Average.Where((value, index) => value != index + 1).Count(), rows[1].Average.Count(rate => rate != 10));
    }

    private void Unpack(params string[] changes)
    {
        using var backup = ZipFile.OpenRead(Checkout.PathOf("tests/EndToEnd.Tests/Stored/0.1.0/backup.zip"));
        backup.GetEntry("data/argus.db")!.ExtractToFile(Data.DatabaseFile);
        using var session = new SqliteSession(Data.DatabaseFile);
        Assert.All(changes, change => Assert.NotEqual(0, session.Prepare(change).Execute()));
    }
}
