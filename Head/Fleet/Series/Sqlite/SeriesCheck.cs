using Argus.Head.Platform.Storage.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Finds and deletes rows that fail their checksum. The heads and the log were checked when they were loaded.</summary>
internal static class SeriesCheck
{
    public static void Verify(IReadTransaction sql, long hostId, DamagedRows damage)
    {
        new ChunkList(sql, hostId, damage).OldestFirst().ForEach(stored => stored.Chunk.CheckParts());
        SeriesTable.ReadLabels(sql, hostId).ForEach(series => SeriesTable.ReadState(sql, hostId, series.Number, damage));
        BlockTable.Keys(sql, hostId).ForEach(key => BlockTable.Read(sql, key, damage));
    }

    /// <summary>The row is read again first, since its id may have passed to a sound one.</summary>
    public static void Delete(IWriteTransaction sql, SeriesHeads heads, DamagedRow row)
    {
        if (row.HostId is not { } hostId || heads.Find(hostId) is not { } head)
        {
            LogTable.DeleteIfDamaged(sql, row);
            return;
        }

        var found = new DamagedRows(NullLogger.Instance);
        var chunks = new ChunkList(sql, hostId, found);
        switch (row.Table)
        {
            case ChunkTable.Name:
                // Its parts stay, since what it says of them cannot be trusted.
                chunks.OldestFirst();
                IfFound(() => ChunkTable.Delete(sql, new(row.Id, FirstPart: 0, Parts: 0)));
                break;
            case ChunkTable.PartsName:
                chunks.OldestFirst().Find(each => (ulong)(row.Id - each.Key.FirstPart) < (ulong)each.Key.Parts)
                    ?.Chunk.CheckParts();
                IfFound(() => ChunkTable.SavePart(sql, row.Id, []));
                break;
            case SeriesTable.Name:
                var rebuilt = new HostSnapshot(sql, hostId, head, found).StateOf(HostKeys.NumberOf(row.Id));
                IfFound(() => SeriesTable.SaveState(sql, hostId, HostKeys.NumberOf(row.Id), rebuilt));
                break;
            case BlockTable.Name when BlockTable.KeyOf(sql, row.Id) is [var key]:
                BlockTable.Read(sql, key, found);
                IfFound(() => BlockTable.Delete(sql, key));
                break;
        }

        // This also replaces a damaged head.
        heads.SaveRevised(sql, hostId, head);

        void IfFound(Action delete)
        {
            if (found.All.Any(each => (each.Table, each.Id) == (row.Table, row.Id)))
            {
                delete();
            }
        }
    }
}
