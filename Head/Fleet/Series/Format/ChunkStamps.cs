using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>The stamps and layouts of a chunk's reports. Most differ from the one before only in their time.</summary>
internal sealed class ChunkStamps
{
    private readonly long[] _times;

    [SkipLocalsInit]
    public ChunkStamps(ReadOnlySpan<byte> columns, int count)
    {
        var bytes = new ByteReader(columns);
        Span<SampleValue> all = stackalloc SampleValue[count * ChunkWriter.StampColumns];
        var isOneRun = true;
        for (var column = 0; column < ChunkWriter.StampColumns; column++)
        {
            var isConstant = SampleColumn.IsConstant(bytes.Rest);
            SampleColumn.Read(ref bytes, all.Slice(column * count, count));
            isOneRun &= column == 0 || isConstant;
        }

        _times = GC.AllocateUninitializedArray<long>(count);
        for (var i = 0; i < count; i++)
        {
            _times[i] = all[i].Mantissa;
        }

        for (var i = 0; i < (isOneRun ? 1 : count); i++)
        {
            var run = new Run(
                i, isOneRun ? count : 1, all[count + i].Mantissa, (uint)all[2 * count + i].Mantissa, all[3 * count + i].Mantissa,
                all[4 * count + i].Mantissa != 0, (int)all[5 * count + i].Mantissa);
            if (Runs is [.., var last] && last with { First = i, Count = 1 } == run)
            {
                Runs[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                Runs.Add(run);
            }
        }
    }

    public List<Run> Runs { get; } = [];

    public IEnumerable<(ReportStamp Stamp, int Layout)> All =>
        Runs.SelectMany(run => Enumerable.Range(run.First, run.Count), (run, report) => (Of(run, report), run.Layout));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReportStamp Of(in Run run, int report) => new(_times[report], run.Heartbeat, run.Boot)
    {
        Ahead = run.Ahead,
        Ceiling = run.Rewinds ? _times[report] : long.MaxValue,
    };

    /// <summary>Consecutive reports that are alike.</summary>
    internal readonly record struct Run(int First, int Count, long Heartbeat, uint Boot, long Ahead, bool Rewinds, int Layout);
}
