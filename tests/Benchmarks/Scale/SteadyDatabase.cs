using Microsoft.Data.Sqlite;
using Xunit;

namespace Argus.Benchmarks.Scale;

/// <summary>
/// Makes a fleet's database in seconds instead of hours. A Head stores a few model hosts, and their rows are copied to every
/// host:
/// the series of a model that was last folded when that host was, the journal since then, and a day of blocks if it will need
/// them.
/// </summary>
internal static class SteadyDatabase
{
    public static async Task CreateAsync(SteadyFleet fleet, string data, int minutesToRun)
    {
        using var models = new TempFolder();
        await StoreModelsAsync(fleet, models.Path);
        using var database = Open(data);
        Run(database, $"ATTACH '{models.PathOf("argus.db")}' AS model; PRAGMA main.journal_mode = OFF; BEGIN");
        Run(database,
            "CREATE TEMP TABLE Fleet (Host INTEGER PRIMARY KEY, Entries, HasBlocks); INSERT INTO Fleet VALUES " + string.Join(',',
            fleet.All.Select(
                host => (host, fleet.JournalOf(host), fleet.FoldsWithin(host, minutesToRun) || fleet.Viewed.Contains(host)))));
        var (withJournal, withDay) = (fleet.LongestJournal + 1, fleet.LongestJournal + 2);
        Run(database, "INSERT INTO Hosts (Id, Name) SELECT Host, 'host' || Host FROM Fleet");
        Copy(database, "Series", "Id", "(Host << 32) + (Id & 0xFFFFFFFF)",
            "Id BETWEEN (Entries + 1) << 32 AND ((Entries + 2) << 32) - 1");
        Copy(database, "SeriesJournal", "Id", "(Host << 32) + (Id & 0xFFFFFFFF)",
            "Id > (SELECT max(Id) FROM model.SeriesJournal) - Entries");
        Copy(database, "SeriesBlocks", "HostId", "Host", $"HasBlocks AND HostId = {withDay}");
        Array.ForEach(["LatestReports", "ReportSkeletons", "Boots"], table =>
            Copy(database, table, "HostId", "Host", $"HostId = {withJournal}"));
        Run(database, "UPDATE main.LatestReports SET Arrival = unixepoch() * 1000, LastHeard = unixepoch() * 1000; COMMIT; "
            + "PRAGMA main.journal_mode = WAL");
    }

    /// <summary>The hosts whose journals are shorter than they would be without a fold.</summary>
    public static List<int> Folded(SteadyFleet fleet, string data, int minutesRun)
    {
        using var database = Open(data);
        using var count = new SqliteCommand(
            "SELECT count(*) FROM SeriesJournal WHERE Id BETWEEN $host << 32 AND (($host + 1) << 32) - 1", database);
        var id = count.Parameters.Add("$host", SqliteType.Integer);
        return [.. fleet.All.Where(host =>
        {
            id.Value = host;
            return (long)count.ExecuteScalar()! < fleet.JournalOf(host) + minutesRun;
        })];
    }

    // Model n + 1 was last folded n minutes ago. The one that has waited longest also gets its journal, and a last one a whole
    // day.
    private static async Task StoreModelsAsync(SteadyFleet fleet, string data)
    {
        using (var head = await HeadProcess.StartAsync(data, "--no-eye"))
        {
            for (var age = 0; age <= fleet.LongestJournal; age++)
            {
                await PostAsync(head, age + 1, [0, fleet.LastStored - age]);
            }

            await PostAsync(head, fleet.LongestJournal + 2, Enumerable.Range(0, fleet.LastStored + 1));
            Assert.Equal(0, (await head.Process.StopAsync()).ExitCode);
        }

        // This one is killed, since a clean stop would fold the journal.
        using (var head = await HeadProcess.StartAsync(data, "--no-eye"))
        {
            await PostAsync(head, fleet.LongestJournal + 1,
                Enumerable.Range(fleet.LastStored - fleet.LongestJournal + 1, fleet.LongestJournal));
        }

        using var database = Open(data);
        Assert.True(Run(database, "SELECT count(*) FROM SeriesJournal") as long? == fleet.LongestJournal,
            "The models were not all folded. Is the machine busy?");

        async Task PostAsync(HeadProcess head, int model, IEnumerable<int> minutes)
        {
            foreach (var minute in minutes)
            {
                await fleet.PostAsync(head.Client, model, minute);
            }
        }
    }

    private static void Copy(SqliteConnection database, string table, string key, string newKey, string wanted)
    {
        var others = Run(database, $"SELECT group_concat(name) FROM pragma_table_info('{table}') WHERE name <> '{key}'");
        Run(database, $"INSERT INTO main.{table} ({key}, {others}) SELECT {newKey}, "
            + $"{others} FROM Fleet CROSS JOIN model.{table} WHERE {wanted}");
    }

    private static SqliteConnection Open(string data)
    {
        var database = new SqliteConnection($"Data Source={Path.Combine(data, "argus.db")};Pooling=false");
        database.Open();
        return database;
    }

    private static object? Run(SqliteConnection database, string sql)
    {
        using var command = new SqliteCommand(sql, database);
        return command.ExecuteScalar();
    }
}
