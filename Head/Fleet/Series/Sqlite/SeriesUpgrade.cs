namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Converts the series of version 1. One commit finishes a host, so a killed upgrade goes on where it was.</summary>
internal static class SeriesUpgrade
{
    private const int HostsPerCommit = 20;

    // The database's own log holds every page that a commit changes, and must fit the room that was asked for.
    private const int BlocksPerCommit = 4000;

    private static readonly TimeSpan ProgressEvery = TimeSpan.FromSeconds(5);

    public static bool IsPending(Database database) => database.Read(JournalTable.HostsToUpgrade).Count > 0;

    /// <exception cref="IOException">The disk is too full.</exception>
    public static async Task RunAsync(Database database, SeriesHeads heads, RrdSettings settings, ILogger logger)
    {
        var left = database.Read(JournalTable.HostsToUpgrade);
        if (left.Count == 0)
        {
            return;
        }

        var (done, all, time) = (heads.Count, heads.Count + left.Count, TimeProvider.System);
        Database.RequireRoomToUpgrade(database.FilePath, share: (double)left.Count / all);
        long? lastTold = null;
        foreach (var some in left.Chunk(HostsPerCommit))
        {
            if (lastTold is null || time.GetElapsedTime(lastTold.Value) >= ProgressEvery)
            {
                logger.LogInformation(2005, "Upgrading the stored series: {Done} of {All} hosts are done", done, all);
                lastTold = time.GetTimestamp();
            }

            var blocks = some.SelectMany(hostId => database.Read(sql => BlockTable.Keys(sql, hostId)));
            foreach (var keys in blocks.Chunk(BlocksPerCommit))
            {
                await database.WriteAsync(transaction => Array.ForEach(keys, key => BlockTable.AddChecksum(transaction, key)));
            }

            await database.WriteAsync(transaction =>
                Array.ForEach(some, hostId => Upgrade(transaction, hostId, heads, settings, database.DamagedRows)));
            done += some.Length;
        }

        logger.LogInformation(2006, "The stored series of {All} hosts are upgraded", all);
    }

    // The states and blocks keep their format. The journal becomes chunks.
    private static void Upgrade(IWriteTransaction sql, long hostId, SeriesHeads heads, RrdSettings settings, DamagedRows damage)
    {
        SeriesTable.AddChecksums(sql, hostId);
        var head = HeadRecovery.FromStates(sql, hostId, settings.Plan, damage);
        foreach (var entry in JournalTable.Read(sql, hostId, damage))
        {
            if (head.Accept(entry with { Layout = heads.Shared(entry.Layout) }) is { } set)
            {
                head = head.With(set with { Position = sql.Log(LogKind.Blank, []) });
            }
        }

        heads.Save(sql, hostId, head);
        HostFlush.Prepare(sql, hostId, head, damage)?.TryApply(sql, heads);
        JournalTable.Finish(sql, hostId);
    }
}
