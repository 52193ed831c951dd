using System.Numerics;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using DuckDB.NET.Native;

namespace Argus.Head.Flows.DuckDb;

/// <summary>Fills DuckDB's vectors a column at a time, which is several times faster than its appender of rows.</summary>
internal static unsafe class RecordAppender
{
    private const int ChunkRows = 2048;

    public static void Append(DuckDbSession session, FlowBatch batch)
    {
        var flows = batch.Flows.Span;
        var (places, keys) = (new byte[flows.Length], new ulong[flows.Length]);
        for (var row = 0; row < flows.Length; row++)
        {
            places[row] = (byte)RecordTable.For(flows[row]);
        }

        var serial = RecordColumns.FirstSerial(batch.Id);
        foreach (var (place, table) in RecordTable.All.Index())
        {
            var rows = new int[places.AsSpan().Count((byte)place)];
            for (var (row, found) = (0, 0); found < rows.Length; row++)
            {
                if (places[row] == place)
                {
                    (rows[found], keys[found]) = (row, SortKey(flows[row]));
                    found++;
                }
            }

            Array.Sort(keys, rows, 0, rows.Length);
            Append(session, table.Name, table.Columns, flows, rows, serial);
            serial += (ulong)rows.Length;
        }
    }

    /// <summary>By family, route and source. DuckDB packs numbers by runs and range, so similar rows belong together.</summary>
    private static ulong SortKey(in StoredFlow flow)
    {
        var route = (((((flow.Record.Exporter.Low * 31) + flow.Record.InInterface) * 31) + flow.Record.OutInterface) * 31)
            + flow.Record.NextHop.Low;
        return (flow.Record.Source.IsV4 ? 0 : 1UL << 63) | ((route & int.MaxValue) << 32) | (uint)flow.Record.Source.Low;
    }

    private static void Append(DuckDbSession session, string table, IReadOnlyList<RecordColumn> columns,
        ReadOnlySpan<StoredFlow> flows, int[] chosen, ulong serial)
    {
        if (chosen.Length == 0)
        {
            return;
        }

        var state = NativeMethods.Appender.DuckDBAppenderCreate(session.Native, null, table, out var created);
        using var appender = created;
        Check(state, appender);
        using var chunk = CreateChunk(appender, columns.Count + 1);
        foreach (var rows in chosen.Chunk(ChunkRows))
        {
            NativeMethods.DataChunks.DuckDBDataChunkReset(chunk);
            foreach (ref var cell in Cells<ulong>(NativeMethods.DataChunks.DuckDBDataChunkGetVector(chunk, 0), rows.Length))
            {
                cell = serial++;
            }

            foreach (var (index, column) in columns.Index())
            {
                Fill(NativeMethods.DataChunks.DuckDBDataChunkGetVector(chunk, index + 1), column, flows, rows);
            }

            NativeMethods.DataChunks.DuckDBDataChunkSetSize(chunk, (ulong)rows.Length);
            Check(NativeMethods.Appender.DuckDBAppendDataChunk(appender, chunk), appender);
        }

        Check(NativeMethods.Appender.DuckDBAppenderClose(appender), appender);
    }

    private static DuckDBDataChunk CreateChunk(DuckDBAppender appender, int columns)
    {
        var types = Enumerable.Range(0, columns)
            .Select(index => NativeMethods.Appender.DuckDBAppenderColumnType(appender, (ulong)index)).ToList();
        var chunk = NativeMethods.DataChunks.DuckDBCreateDataChunk(
            [.. types.Select(type => type.DangerousGetHandle())], (ulong)types.Count);
        types.ForEach(type => type.Dispose());
        return chunk;
    }

    private static void Fill(nint vector, RecordColumn column, ReadOnlySpan<StoredFlow> flows, int[] rows)
    {
        switch (column.Type)
        {
            case SqlType.UInt8: Fill<byte>(vector, column.Number!, flows, rows); break;
            case SqlType.UInt16: Fill<ushort>(vector, column.Number!, flows, rows); break;
            case SqlType.UInt32: Fill<uint>(vector, column.Number!, flows, rows); break;
            case SqlType.Text: FillTexts(vector, column.Text!, flows, rows); break;
            default: Fill<ulong>(vector, column.Number!, flows, rows); break;
        }
    }

    private static void Fill<T>(nint vector, ColumnValue<ulong> value, ReadOnlySpan<StoredFlow> flows, int[] rows)
        where T : unmanaged, IBinaryInteger<T>
    {
        var cells = Cells<T>(vector, rows.Length);
        for (var row = 0; row < rows.Length; row++)
        {
            cells[row] = T.CreateTruncating(value(flows[rows[row]]));
        }
    }

    /// <summary>A text's cell has 16 bytes, all zero for the empty text, and may be copied within its vector.</summary>
    private static void FillTexts(nint vector, ColumnValue<string?> value, ReadOnlySpan<StoredFlow> flows, int[] rows)
    {
        var cells = Cells<(ulong, ulong)>(vector, rows.Length);
        Dictionary<string, int> firstRows = [];
        string? previous = null;
        for (var row = 0; row < rows.Length; row++)
        {
            var text = value(flows[rows[row]]);
            if (string.IsNullOrEmpty(text))
            {
                cells[row] = default;
            }
            else if (text == previous || !firstRows.TryAdd(text, row))
            {
                cells[row] = cells[text == previous ? row - 1 : firstRows[text]];
            }
            else
            {
                var utf8 = Encoding.UTF8.GetBytes(text);
                fixed (byte* bytes = utf8)
                {
                    NativeMethods.Vectors.DuckDBVectorAssignStringElementLength(vector, (ulong)row, bytes, utf8.Length);
                }
            }

            previous = text;
        }
    }

    private static Span<T> Cells<T>(nint vector, int count)
        where T : unmanaged => new(NativeMethods.Vectors.DuckDBVectorGetData(vector), count);

    private static void Check(DuckDBState state, DuckDBAppender appender)
    {
        if (state != DuckDBState.Success)
        {
            using var error = NativeMethods.Appender.DuckDBAppenderErrorData(appender);
            throw new FlowStoreException($"the flow store could not take a batch: {error.Message?.Split('\n')[0]}");
        }
    }
}
