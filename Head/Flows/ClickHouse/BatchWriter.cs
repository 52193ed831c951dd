using System.Buffers;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>Writes a batch's missing records straight to one shard, so that no queue stands before the disk.</summary>
internal sealed class BatchWriter(Shards shards, BatchLedger ledger)
{
    // Current versions refuse an insert into more than 100 partitions.
    private const int DaysPerInsert = 50;
    private const int UsualRowBytes = 280;

    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(20);

    public static SortedSet<long> DaysOf(FlowBatch batch)
    {
        SortedSet<long> days = [];
        foreach (ref readonly var flow in batch.Flows.Span)
        {
            days.Add(flow.Record.End / Tables.Day);
        }

        return days;
    }

    /// <returns>False if all were stored before.</returns>
    public async Task<bool> WriteAsync(FlowBatch batch, SortedSet<long> days, CancellationToken cancellation)
    {
        var id = RecordColumns.FirstSerial(batch.Id);
        var call = new Call(Limit, cancellation, QueryId: batch.Id.ToString("N"));
        if (await ledger.StoredOfAsync(id, call) is not { } stored)
        {
            return false;
        }

        var (first, last) = Ends(batch.Flows.Span);
        await ledger.RecordAsync(id, first, last, isWhole: false, call);
        foreach (var some in days.Chunk(DaysPerInsert))
        {
            if (Rows(batch.Flows.Span, id, stored, some[0], some[^1]) is { IsEmpty: false } rows)
            {
                await shards.For(id).InsertAsync(shards.Sql.Local(Tables.Records), Tables.Records.ColumnNames, rows, call);
            }
        }

        await ledger.RecordAsync(id, first, last, isWhole: true, call);
        return true;
    }

    private static (long First, long Last) Ends(ReadOnlySpan<StoredFlow> flows)
    {
        var (first, last) = (long.MaxValue, long.MinValue);
        foreach (ref readonly var flow in flows)
        {
            (first, last) = (Math.Min(first, flow.Record.End), Math.Max(last, flow.Record.End));
        }

        return (first, last);
    }

    private static ReadOnlyMemory<byte> Rows(
        ReadOnlySpan<StoredFlow> flows, ulong id, HashSet<ulong> stored, long firstDay, long lastDay)
    {
        var rows = new ArrayBufferWriter<byte>(flows.Length * UsualRowBytes);
        for (var index = 0; index < flows.Length; index++)
        {
            var (day, serial) = (flows[index].Record.End / Tables.Day, id + (ulong)index);
            if (day >= firstDay && day <= lastDay && !stored.Contains(serial))
            {
                RowBinary.Write(rows, id, serial, flows[index]);
            }
        }

        return rows.WrittenMemory;
    }
}
