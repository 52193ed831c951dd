using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>
/// Notes when a batch is begun and when it is whole. ClickHouse has no transactions, so after a failure any of the records of a
/// batch
/// that was only begun may be there.
/// </summary>
internal sealed class BatchLedger(Shards shards, TimeProvider time)
{
    public const int DaysKept = 35;

    private const ulong Begun = 1;
    private const ulong RecordRolledUp = 2;
    private const ulong Whole = 3;

    private ClickHouseDialect Sql => shards.Sql;

    private string Insert => $"INSERT INTO {Sql.Local(Tables.Batches)} ({Tables.Batches.ColumnNames}) "
        + $"SELECT {Sql.Literal(time.GetUtcNow().ToUnixTimeMilliseconds() / Tables.Day)}";

    /// <summary>The serials that are stored of a batch, on any shard; null if all are.</summary>
    public async Task<HashSet<ulong>?> StoredOfAsync(ulong batch, Call call)
    {
        var (home, ofBatch) = (shards.For(batch), $"WHERE batch = {Sql.Literal(batch)}");
        var notes = await home.QueryAsync(
            Sql.Select(
                [("step", SqlType.UInt8), ("first_ms", SqlType.Int64), ("last_ms", SqlType.Int64),
                    (RecordColumns.Serial, SqlType.UInt64)],
                $"FROM {Sql.Everywhere(Tables.Batches)} {ofBatch}"),
            call);
        if (notes.Count == 0 || notes.Any(note => note[0] is Whole))
        {
            return notes.Count == 0 ? [] : null;
        }

        var span = $"end_ms >= {Sql.Literal(notes.Min(note => (long)note[1]))} AND end_ms <= "
            + $"{Sql.Literal(notes.Max(note => (long)note[2]))}";
        var records = await home.QueryAsync(
            Sql.Select([(RecordColumns.Serial, SqlType.UInt64)], $"FROM {Sql.Records} {ofBatch} AND {span}"), call);
        return [.. records.Concat(notes.Where(note => note[0] is RecordRolledUp)).Select(row => (ulong)row[^1])];
    }

    /// <param name="first">The earliest end of its records, as <paramref name="last"/> is the latest.</param>
    public Task NoteAsync(ulong batch, long first, long last, bool isWhole, Call call) => shards.For(batch).RunAsync(
        $"{Insert} AS n0, {SqlText.List(SqlText.Named("v", [Sql.Literal(batch), Sql.Literal(isWhole ? Whole : Begun), Sql.Literal(first), Sql.Literal(last), "0"]))}",
        call);

    /// <summary>Notes each record that a batch which is not whole has in a span, before the records of that span go.</summary>
    public async Task KeepUnfinishedAsync(long from, long to, Call call)
    {
        var unfinished = $"SELECT batch FROM {Sql.Local(Tables.Batches)} WHERE last_ms >= {Sql.Literal(from)} AND first_ms < "
            + $"{Sql.Literal(to)} "
            + $"GROUP BY batch HAVING max(step) < {Whole}";
        foreach (var server in shards.All)
        {
            await server.RunAsync(
                $"{Insert} AS n0, {SqlText.List(SqlText.Named("v", ["batch", Sql.Literal(RecordRolledUp), "end_ms", "end_ms + 0", RecordColumns.Serial]))} "
                + $"FROM {Sql.Local(Tables.Records)} WHERE end_ms >= {Sql.Literal(from)} AND end_ms < {Sql.Literal(to)} AND "
                + $"batch IN ({unfinished})",
                call);
        }
    }
}
