using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

internal static class JournalTable
{
    public static void Append(IWriteTransaction sql, long key, ReadOnlySpan<byte> entry) =>
        sql.Prepare("INSERT INTO SeriesJournal (Id, Entry) VALUES (?, ?)").Bind(key).Bind(entry).Execute();

    /// <summary>Keys and entries, in the order of arrival.</summary>
    public static SqliteStatement Scan(IReadTransaction sql, long hostId) =>
        sql.Prepare($"SELECT Id, Entry FROM SeriesJournal WHERE {HostKeys.InRange} ORDER BY Id").BindRange(hostId);

    /// <summary>
    /// A host's keys have no gaps. Counting would read its whole journal, on the writer, at its first report after a start.
    /// </summary>
    public static (int Entries, long NextKey) Extent(IReadTransaction sql, long hostId)
    {
        const string OfHost = $"FROM SeriesJournal WHERE {HostKeys.InRange}";
        using var row = sql.Prepare($"SELECT (SELECT min(Id) {OfHost}), (SELECT max(Id) + 1 {OfHost})").BindRange(hostId)
            .BindRange(hostId);
        row.Step();
        return row.IsNull(0) ? (0, HostKeys.Of(hostId, 0)) : ((int)(row.Integer(1) - row.Integer(0)), row.Integer(1));
    }

    /// <summary>The next host that has entries, in the order of ids.</summary>
    public static long? HostAfter(IReadTransaction sql, long hostId) => sql
        .Prepare("SELECT Id FROM SeriesJournal WHERE Id >= ? ORDER BY Id LIMIT 1")
        .Bind(HostKeys.Of(hostId + 1, 0)).ReadInteger() is { } key ? HostKeys.HostOf(key) : null;

    /// <summary>Deletes a host's entries up to and including a key, and says how many they were.</summary>
    public static int DeleteThrough(IWriteTransaction sql, long key) => sql
        .Prepare($"DELETE FROM SeriesJournal WHERE {HostKeys.InRange}").Bind(HostKeys.Of(HostKeys.HostOf(key), 0))
        .Bind(key).Execute();

    public static void DeleteHost(IWriteTransaction sql, long hostId) => DeleteThrough(sql, HostKeys.Of(hostId, uint.MaxValue));
}
