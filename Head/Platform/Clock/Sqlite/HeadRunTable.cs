using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Clock.Sqlite;

/// <summary>When the Head was running, in Unix milliseconds.</summary>
internal static class HeadRunTable
{
    public static List<(long Began, long Ended)> ReadAll(IReadTransaction sql) =>
        sql.Prepare("SELECT Began, Ended FROM HeadRuns ORDER BY Began").ReadAll(row => (row.Integer(0), row.Integer(1)));

    public static DateTimeOffset? ReadLastEnd(IReadTransaction sql) =>
        sql.Prepare("SELECT Ended FROM HeadRuns ORDER BY Began DESC LIMIT 1").ReadAll(row => row.TimeOrNull(0)).FirstOrDefault();

    public static void Save(IWriteTransaction sql, long began, long ended) => sql
        .Prepare("INSERT INTO HeadRuns (Began, Ended) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET Ended = max(Ended, ?2)")
        .Bind(began).Bind(ended).Execute();

    public static void Delete(IWriteTransaction sql, long began) =>
        sql.Prepare("DELETE FROM HeadRuns WHERE Began = ?").Bind(began).Execute();

    public static void Prune(IWriteTransaction sql, long endedBefore) =>
        sql.Prepare("DELETE FROM HeadRuns WHERE Ended < ?").Bind(endedBefore).Execute();
}
