using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>
/// Records when a batch is begun and when it is complete. ClickHouse has no transactions, so after a failure any part of
/// a batch may be stored.
/// </summary>
internal sealed class BatchLedger(Shards shards, TimeProvider time)
{
    public const int DaysKept = 35;

    private const ulong Begun = 1;
    private const ulong RecordRolledUp = 2;
    private const ulong Whole = 3;

    private ClickHouseDialect Sql => shards.Sql;

    private string InsertRow(params string[] values) =>
        $"INSERT INTO {Sql.Local(Tables.Batches)} ({Tables.Batches.ColumnNames}) "
        + $"SELECT {Sql.Literal(time.GetUtcNow().ToUnixTimeMilliseconds() / Tables.Day)} AS n0, "
        + SqlText.List(SqlText.Named("v", values));

    /// <summary>The serials that are stored of a batch, on any shard; null if all are.</summary>
    public async Task<HashSet<ulong>?> StoredOfAsync(ulong batch, Call call)
    {
        var (home, ofBatch) = (shards.For(batch), $"WHERE batch = {Sql.Literal(batch)}");
        var entries = await home.QueryAsync(
            Sql.Select(
                [("step", SqlType.UInt8), ("first_ms", SqlType.Int64), ("last_ms", SqlType.Int64),
                    (RecordColumns.Serial, SqlType.UInt64)],
                $"FROM {Sql.Everywhere(Tables.Batches)} {ofBatch}"),
            call);
        if (entries.Count == 0 || entries.Any(entry => entry[0] is Whole))
        {
            return entries.Count == 0 ? [] : null;
        }

        var span = $"end_ms >= {Sql.Literal(entries.Min(entry => (long)entry[1]))} "
            + $"AND end_ms <= {Sql.Literal(entries.Max(entry => (long)entry[2]))}";
        var records = await home.QueryAsync(
            Sql.Select([(RecordColumns.Serial, SqlType.UInt64)], $"FROM {Sql.Records} {ofBatch} AND {span}"), call);
        return [.. records.Concat(entries.Where(entry => entry[0] is RecordRolledUp)).Select(row => (ulong)row[^1])];
    }

    /// <param name="first">The earliest end of its records, as <paramref name="last"/> is the latest.</param>
    public Task RecordAsync(ulong batch, long first, long last, bool isWhole, Call call) => shards.For(batch).RunAsync(
        InsertRow(Sql.Literal(batch), Sql.Literal(isWhole ? Whole : Begun), Sql.Literal(first), Sql.Literal(last), "0"), call);

    /// <summary>Lists the stored records of unfinished batches in a span, before that span is rolled up.</summary>
    public async Task KeepUnfinishedAsync(long from, long to, Call call)
    {
        var unfinished = $"SELECT batch FROM {Sql.Local(Tables.Batches)} "
            + $"WHERE last_ms >= {Sql.Literal(from)} AND first_ms < {Sql.Literal(to)} GROUP BY batch HAVING max(step) < {Whole}";
        foreach (var server in shards.All)
        {
            await server.RunAsync(
                InsertRow("batch", Sql.Literal(RecordRolledUp), "end_ms", "end_ms + 0", RecordColumns.Serial)
                    + $" FROM {Sql.Local(Tables.Records)} WHERE {Sql.EndsIn(from, to)} AND batch IN ({unfinished})",
                call);
        }
    }
}
