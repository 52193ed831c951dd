using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>A <see cref="Chunk"/> as it is stored.</summary>
internal sealed record PackedChunk(byte[] Header, IReadOnlyList<byte[]> Parts);

/// <summary>Packs reports into chunks.</summary>
internal static class ChunkWriter
{
    public const int MaxReports = 256;
    public const int StampColumns = 6;

    /// <summary>A chunk ends with the report that passes this, which bounds the memory to pack or unpack it.</summary>
    public const int MaxSamples = 1 << 19;

    // What a page of 4 KiB holds without an overflow page.
    private const int PartBytes = 4040;

    /// <summary>Whether it is not worth joining to the reports that follow it.</summary>
    public static bool IsFull(int reports, int samples) => reports >= MaxReports * 3 / 4 || samples >= MaxSamples * 3 / 4;

    /// <param name="sets">In the order of their arrival.</param>
    /// <param name="stored">How many of the first come from chunks. They have no positions, so they stay together.</param>
    public static List<PackedChunk> Pack(List<SampleSet> sets, int stored = 0)
    {
        List<PackedChunk> chunks = [];
        for (var (start, end) = (0, 0); start < sets.Count; start = end)
        {
            for (var samples = 0;
                end < sets.Count && (end < stored || (end - start < MaxReports && samples < MaxSamples))
                && sets[end].Plan == sets[start].Plan;
                end++)
            {
                samples += sets[end].Layout.Count;
            }

            chunks.Add(PackOne(sets[start..end]));
        }

        return chunks;
    }

    private static PackedChunk PackOne(List<SampleSet> sets)
    {
        using var table = new SampleTable(sets.ConvertAll(set => set.Layout));
        foreach (var (row, set) in sets.Index())
        {
            table.ReadRow(row, set.Values);
        }

        var (bytes, column, previous) = (new ByteWriter(), new ByteWriter(), 0);
        List<byte[]> parts = [];
        List<int> partStarts = [];
        foreach (var (index, number) in table.Numbers.Index())
        {
            column.Clear();
            SampleColumn.Write(column, table[index]);
            if (index > 0 && bytes.Written.Length + column.Written.Length > PartBytes)
            {
                parts.Add(bytes.Take());
            }

            if (bytes.Written.IsEmpty)
            {
                partStarts.Add(previous = number);
            }

            bytes.Count(number - previous);
            bytes.Sized(column.Written);
            previous = number;
        }

        parts.Add(bytes.Take());
        WriteSummary(bytes, sets, table.Samples);
        WriteDetails(bytes, sets, partStarts);
        return new(bytes.Take(), parts);
    }

    private static void WriteSummary(ByteWriter bytes, List<SampleSet> sets, int samples)
    {
        var since = sets.Min(set => set.Stamp.Time);
        bytes.Byte(Chunk.Version);
        bytes.Count(sets[^1].Position);
        bytes.Signed(sets[^1].Clock);
        bytes.Count(since);
        bytes.Count(sets.Max(set => set.Stamp.Time) - since);
        bytes.Count(sets.Count);
        bytes.Count(samples);
        bytes.Byte(sets.Exists(set => set.Stamp.Rewinds) ? 1 : 0);
        bytes.Write(sets[0].Plan);
    }

    private static void WriteDetails(ByteWriter bytes, List<SampleSet> sets, List<int> partStarts)
    {
        OrderedDictionary<SampleLayout, int> layouts = [];
        var count = sets.Count;
        Span<SampleValue> columns = stackalloc SampleValue[count * StampColumns];
        foreach (var (report, (stamp, layout, _, _)) in sets.Index())
        {
            layouts.TryAdd(layout, 0, out var index);
            ReadOnlySpan<long> fields = [stamp.Time, stamp.Heartbeat, stamp.Boot, stamp.Ahead, stamp.Rewinds ? 1 : 0, index];
            for (var field = 0; field < StampColumns; field++)
            {
                columns[field * count + report] = SampleValue.Of(fields[field]);
            }
        }

        bytes.Count(layouts.Count);
        foreach (var layout in layouts.Keys)
        {
            bytes.Sized(layout.Bytes);
        }

        bytes.Count(partStarts.Count);
        foreach (var (index, start) in partStarts.Index())
        {
            bytes.Count(start - (index == 0 ? 0 : partStarts[index - 1]));
        }

        for (var field = 0; field < StampColumns; field++)
        {
            SampleColumn.Write(bytes, columns.Slice(field * count, count));
        }
    }
}
