using System.Runtime.CompilerServices;

namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>One archive of one series, over the time for which it was configured. Times are Unix milliseconds.</summary>
internal sealed class Ring(Archive archive, long from, long until = Ring.Live, Tally open = default)
{
    public const long Live = long.MaxValue;

    private Tally _open = open;
    private long _lastIndex;

    public Archive Archive { get; private set; } = archive;

    /// <summary>0 if the series has had this archive from its start.</summary>
    public long From { get; private set; } = from;

    public long Until { get; private set; } = until;

    /// <summary>The finished steps of the row that is not finished yet.</summary>
    public Tally Open => _open;

    public bool IsLive => Until == Live;

    public int Resolution => Archive.Resolution;

    public long RowLength => Resolution * 1000L;

    /// <summary>Where the oldest row that is not yet overwritten begins.</summary>
    public long Horizon(long retentionTime) => Math.Max(retentionTime / RowLength - Archive.Rows, 0) * RowLength;

    public long HeldFrom(long retentionTime) => Math.Max(From, Horizon(retentionTime));

    /// <summary>Takes in steps of one value. However many they are, it costs no more than one turn of the ring.</summary>
    public void Add(long start, long end, in Row steps, IRows rows)
    {
        // Most steps fall into the row that the last one did, and are spared a division.
        var index = start >= _lastIndex * RowLength && start < (_lastIndex + 1) * RowLength ? _lastIndex : start / RowLength;
        var rowEnd = (index + 1) * RowLength;
        _lastIndex = end < rowEnd ? index : index + 1;
        _open.Add(steps, Math.Min(end, rowEnd) - start);
        if (end < rowEnd)
        {
            return;
        }

        Close(index, RowLength, rows);
        var next = end == rowEnd ? index + 1 : end / RowLength;
        for (var whole = Math.Max(index + 1, next - Archive.Rows); steps.IsKnown && whole < next; whole++)
        {
            rows[Resolution, whole] = Row.Of(steps.Min);
        }

        _open.Add(steps, end - next * RowLength);
    }

    /// <summary>Writes the open row as it would be if it ended with this step.</summary>
    public void CloseEarly(long stepStart, long stepEnd, in Row step, bool howeverLittleIsKnown, IRows rows)
    {
        _open.Add(step, stepEnd - stepStart);
        Close(stepStart / RowLength, howeverLittleIsKnown ? 0 : RowLength, rows);
    }

    public void Retire(long time, IRows rows)
    {
        Close(time / RowLength, 0, rows);
        Until = time;
    }

    public void Resize(Archive resized, long retentionTime)
    {
        // A longer ring does not bring back what the shorter one has overwritten.
        From = resized.Rows > Archive.Rows ? HeldFrom(retentionTime) : From;
        Archive = resized;
    }

    /// <summary>Makes the ring hold rows from an earlier time on.</summary>
    /// <param name="retiredBy">The latest that a retired ring can have been retired.</param>
    public void Rewind(long time, long retiredBy) =>
        (From, Until) = IsLive ? (Math.Min(From, time), Live) : (From, Math.Min(Until, retiredBy));

    /// <summary>Works the open row out again from finer archives, if they know more of it.</summary>
    /// <param name="time">Within the open row.</param>
    /// <param name="until">Nothing later is taken.</param>
    /// <param name="finer">The finest first.</param>
    public void Refill(long time, long until, IEnumerable<Ring> finer, long retentionTime, IRows rows)
    {
        var (tally, start) = (default(Tally), time / RowLength * RowLength);
        var end = Math.Min(until, start + RowLength);
        foreach (var ring in finer)
        {
            var from = Math.Max(start, ring.HeldFrom(retentionTime));
            for (var index = from / ring.RowLength; index * ring.RowLength < end; index++)
            {
                var (rowStart, rowEnd) = (index * ring.RowLength, (index + 1) * ring.RowLength);
                tally.Add(rows[ring.Resolution, index], Math.Min(end, rowEnd) - Math.Max(from, rowStart));
            }

            end = Math.Min(end, from);
        }

        _open = tally.Known > _open.Known ? tally : _open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(long index, long length, IRows rows)
    {
        if (_open.Fills(length))
        {
            rows[Resolution, index] = _open.ToRow(Decimals.StoredDigits);
        }

        _open = default;
    }
}
