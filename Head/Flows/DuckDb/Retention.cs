using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.DuckDb;

/// <summary>
/// Expires flows in short steps, so that batches can be written in between. Records become roll-ups in the transaction
/// that deletes them, so a flow counts once however late it came.
/// </summary>
internal sealed class Retention(DuckDbSession session, FlowSettings settings)
{
    private const long Hour = RollUpSql.Hour;
    private const long RecordsPerStep = 500_000;

    /// <summary>Generous, for DuckDB does not tell a table's size.</summary>
    private const long BytesPerRollUp = 32;

    /// <summary>An Eye's spool may send a batch again after a long outage.</summary>
    private static readonly TimeSpan KeepBatchIds = TimeSpan.FromDays(35);

    /// <summary>The rest of the cap is for the log, and for the blocks that a checkpoint writes before it frees others.</summary>
    private long Room => settings.MaxBytes / 4 * 3;

    private long UsedBytes => session.Number("SELECT CAST(used_blocks * block_size AS BIGINT) FROM pragma_database_size()") ?? 0;

    /// <summary>Deletes what is too old even for a roll-up.</summary>
    public void DeleteExpired(DateTimeOffset now)
    {
        var oldest = HourOf(Math.Max(now.ToUnixTimeMilliseconds() - (long)settings.KeepRollUps.TotalMilliseconds, 0));
        var oldestBatch =
            now.ToUnixTimeMilliseconds() - (long)Math.Max(KeepBatchIds.TotalMilliseconds, settings.KeepRecords.TotalMilliseconds);
        session.Execute(DuckDbSchema.DeleteRecords($"end_ms < {oldest}"));
        session.Execute(DuckDbSchema.DeleteRollUps($"end_ms < {oldest}"));
        session.Execute($"DELETE FROM batches WHERE stored_ms < {oldestBatch}");
    }

    /// <returns>False if nothing was due.</returns>
    public Task<bool> StepByAgeAsync(DateTimeOffset now) =>
        RollUpOldestAsync(HourOf(now.ToUnixTimeMilliseconds() - (long)settings.KeepRecords.TotalMilliseconds), RecordsPerStep);

    /// <summary>Call it after a checkpoint, when DuckDB knows its size. Roll-ups may take a quarter of the room.</summary>
    /// <param name="now">Null while the Head's clock is in doubt. The oldest then go, whatever their date.</param>
    /// <returns>False if nothing was due.</returns>
    public async Task<bool> StepBySizeAsync(DateTimeOffset? now)
    {
        var used = UsedBytes;
        if (used <= Room)
        {
            return false;
        }

        var (records, rollUps) = (Count("records"), Count(session.Dialect.RollUps));
        if (rollUps > 0 && (records == 0 || rollUps * BytesPerRollUp > Room / 4))
        {
            var last = session.Number(
                $"SELECT end_ms FROM {session.Dialect.RollUps} ORDER BY end_ms LIMIT 1 "
                + $"OFFSET {Math.Min(rollUps / 10, RecordsPerStep)}");
            session.Execute(DuckDbSchema.DeleteRollUps($"end_ms <= {last}"));
            return true;
        }

        // Records from an exporter whose clock is far ahead would otherwise outlast all true ones.
        var tomorrow = (now?.AddDays(1) ?? DateTimeOffset.MaxValue).ToUnixTimeMilliseconds();
        var isMisdated = $"end_ms >= {tomorrow} OR end_ms < 0";
        if (Count($"records WHERE {isMisdated}") > 0)
        {
            session.Execute(DuckDbSchema.DeleteRecords(isMisdated));
            return true;
        }

        return await RollUpOldestAsync(tomorrow, Math.Min((long)(records * (1.05 - ((double)Room / used))), RecordsPerStep));
    }

    private static long HourOf(long time) => time / Hour * Hour;

    private long Count(string rows) => session.Number($"SELECT count(*) FROM {rows}") ?? 0;

    private async Task<bool> RollUpOldestAsync(long before, long mostRecords)
    {
        if (session.Number($"SELECT min(end_ms) FROM records WHERE end_ms >= 0 AND end_ms < {before}") is not { } from)
        {
            return false;
        }

        var hourEnd = HourOf(from) + Hour;
        var to = Math.Min(hourEnd, before);
        while (to - from > 1 && Count($"records WHERE end_ms >= {from} AND end_ms < {to}") > mostRecords)
        {
            to = from + ((to - from) * 2 / 3);
        }

        session.Execute("BEGIN");
        session.Execute(
            $"""
            CREATE TEMPORARY TABLE merged AS {await RollUpSql.RowsAsync(session, from, to)};
            {DuckDbSchema.DeleteRollUps($"end_ms = {hourEnd - 1}")};
            {DuckDbSchema.InsertRollUps(session.Dialect, "merged")};
            DROP TABLE merged;
            {DuckDbSchema.DeleteRecords($"end_ms >= {from} AND end_ms < {to}")};
            UPDATE horizon SET rolled_up_until = greatest(rolled_up_until, {to});
            COMMIT
            """);
        return true;
    }
}
