using System.Runtime.InteropServices;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>
/// The rows of a series are its stored blocks, and what <see cref="RoundRobin"/> makes of its stored state and all later samples.
/// A row depends only on its own samples and one to either side. So most can be left out: the arithmetic takes them for a gap,
/// which spoils only rows that nobody asked for. Times are Unix milliseconds.
/// </summary>
internal sealed class SeriesReplay
{
    private readonly HostSnapshot _host;
    private readonly int _number;
    private readonly StoredState? _stored;
    private readonly long _storedUntil;

    // Time has only gone forward, under one plan. Then the archives do not depend on each other, nor on the samples between.
    private readonly bool _isRegular;

    public SeriesReplay(HostSnapshot host, int number)
    {
        (_host, _number, _stored) = (host, number, host.StateOf(number));
        var (state, marks) = (_stored?.Read(), host.Head.Marks);
        _storedUntil = state?.End ?? long.MaxValue;
        _isRegular = marks.Irregular <= Math.Max(Folded, marks.Folded) && !(state?.End > state?.Last.Time);
        state = _isRegular ? state : Replay(long.MaxValue, long.MaxValue, Resolutions.None, NoRows.Instance);
        if (host.Latest.Find(number) is [var (last, set)] && (state is null || last.Time > state.Last.Time))
        {
            state?.Wanted = Resolutions.None;
            Add(ref state, last with { Stamp = last.Stamp.Stored(rewinds: false) }, set.Plan, Resolutions.None, NoRows.Instance);
        }

        state?.DropEmptyRings();
        Current = state;
    }

    /// <summary>Its times and archives after the newest sample, but not its open rows. Null if it has no sample.</summary>
    public RoundRobin? Current { get; }

    /// <summary>The position in the log up to which it is folded.</summary>
    public long Folded => _stored?.Folded ?? 0;

    /// <summary>Rows that are right for one archive between two times, with the unfinished one.</summary>
    public IRows Rows(Ring ring, long from, long to, bool howeverLittleIsKnown)
    {
        var (rows, length) = (_host.BlocksOf(_number, _storedUntil), ring.RowLength);
        var margin = _isRegular ? 0 : Current!.Rings.Max(each => each.RowLength);
        var wanted = _isRegular ? new(ring.Resolution, ring.Resolution) : Resolutions.All;
        Replay(from / length * length - margin, (to + length - 1) / length * length + margin, wanted, rows)
            ?.CloseEarly(howeverLittleIsKnown, rows);
        return rows;
    }

    /// <summary>The state after some chunks, or null if it has no sample so far, and the blocks with their rows.</summary>
    /// <param name="chunks">The oldest first.</param>
    public (RoundRobin? State, SeriesBlocks Rows) Fold(IReadOnlyList<Chunk> chunks)
    {
        // Fine archives have mostly dropped these times already.
        var until = chunks.Max(chunk => (long?)chunk.Summary.Until) ?? 0;
        var holding = Current?.Rings.Where(ring => ring.HeldFrom(Current.RetentionTime) <= until + ring.RowLength) ?? [];
        var wanted = _isRegular ? new(holding.Min(ring => (int?)ring.Resolution) ?? int.MaxValue, int.MaxValue) : Resolutions.All;
        var (state, rows) = (Stored(wanted), _host.BlocksOf(_number, _storedUntil));
        foreach (var chunk in chunks.Where(chunk => chunk.Summary.Position > Folded))
        {
            foreach (ref readonly var reading in HostSnapshot.ReadingsOf(chunk, _number))
            {
                Add(ref state, reading, chunk.Summary.Plan, wanted, rows);
            }
        }

        state?.DropEmptyRings();
        return (state, rows);
    }

    private static void Add(ref RoundRobin? state, in Reading reading, ArchivePlan plan, Resolutions wanted, IRows rows)
    {
        if (state is null)
        {
            state = RoundRobin.Start(reading, plan, rows, wanted);
        }
        else
        {
            state.Add(reading, plan, rows);
        }
    }

    private RoundRobin? Stored(Resolutions wanted)
    {
        var state = _stored?.Read();
        state?.Wanted = wanted;
        return state;
    }

    private RoundRobin? Replay(long from, long to, Resolutions wanted, IRows rows)
    {
        var state = Stored(wanted);
        var pending = _host.Pending.Find(_number);
        pending.RemoveAll(each => each.Set.Position <= Folded);
        foreach (var chunk in _isRegular && pending is [var first, ..] && first.Reading.Time <= from ? [] : Chunks(from, to))
        {
            var readings = HostSnapshot.ReadingsOf(chunk, _number);
            for (var i = 0; i < readings.Length && !IsPastEnd(); i++)
            {
                if (!_isRegular || i + 1 == readings.Length || readings[i + 1].Time > from)
                {
                    Add(ref state, readings[i], chunk.Summary.Plan, wanted, rows);
                }
            }
        }

        foreach (ref readonly var next in CollectionsMarshal.AsSpan(pending))
        {
            if (!IsPastEnd())
            {
                Add(ref state, next.Reading, next.Set.Plan, wanted, rows);
            }
        }

        return state;

        bool IsPastEnd() => _isRegular && state is not null && state.End >= to;
    }

    /// <summary>Those that reach into a span, their neighbours, and those around each rewind or change of plan.</summary>
    private List<Chunk> Chunks(long from, long to)
    {
        List<Chunk> newestFirst = [];
        foreach (var (_, chunk) in _host.Chunks.NewestFirst())
        {
            if (chunk.Summary.Position <= Folded)
            {
                break;
            }

            if (chunk.Has(_number))
            {
                newestFirst.Add(chunk);
                if (_isRegular && chunk.Summary.Until <= from)
                {
                    break;
                }
            }
        }

        List<Chunk> needed = [];
        for (var i = newestFirst.Count - 1; i >= 0; i--)
        {
            var own = newestFirst[i].Summary;
            var (earlier, later) =
                (newestFirst.ElementAtOrDefault(i + 1)?.Summary, newestFirst.ElementAtOrDefault(i - 1)?.Summary);
            var isOutside = (own.Until <= from && later?.Until <= from) || (own.Since >= to && earlier?.Since >= to);
            if (!isOutside || (!_isRegular && (own.Rewinds || later is not { Rewinds: false } next || next.Plan != own.Plan)))
            {
                needed.Add(newestFirst[i]);
            }
        }

        return needed;
    }
}
