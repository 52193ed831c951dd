using System.Runtime.InteropServices;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>What a host has reported since its last fold, sorted by series.</summary>
internal sealed class JournalTail(IEnumerable<StoredSeries> wanted)
{
    private readonly Dictionary<int, List<(Reading Reading, ArchivePlan Plan)>> _bySeries =
        wanted.ToDictionary(series => series.Number, _ => new List<(Reading, ArchivePlan)>());

    /// <summary>One for each entry, in the order of arrival.</summary>
    public List<ReportStamp> Stamps { get; } = [];

    public long LastKey { get; private set; }

    public bool IsCutShort { get; private set; }

    /// <param name="maxBytes">No further entry is read once this many bytes have been.</param>
    public static JournalTail Read(
        IReadTransaction sql, long hostId, IEnumerable<StoredSeries> wanted, long maxBytes = long.MaxValue)
    {
        var tail = new JournalTail(wanted);
        ArchivePlan? plan = null;
        using var row = JournalTable.Scan(sql, hostId);
        while (!tail.IsCutShort && row.Step())
        {
            var stored = row.Blob(1);
            var entry = new JournalEntry(stored, plan);
            if (tail.Stamps.Count == 0 && maxBytes < long.MaxValue)
            {
                tail.MakeRoom(
                    (int)Math.Min(JournalTable.Extent(sql, hostId).Entries, maxBytes / stored.Length + 1), stored.Length);
            }

            tail.Take(ref entry);
            maxBytes -= stored.Length;
            (plan, tail.LastKey, tail.IsCutShort) = (entry.Plan, row.Integer(0), maxBytes <= 0);
        }

        return tail;
    }

    /// <summary>The newest reading of each series, folded or not. Only entries that can hold a fresh one are decoded.</summary>
    public static Dictionary<int, Reading> LastReadings(
        IReadTransaction sql, long hostId, IEnumerable<StoredSeries> all, Func<ReportStamp, bool> isFresh)
    {
        var last = all.Where(series => series.State is not null)
            .ToDictionary(series => series.Number, series => series.State!.Last);

        // An entry that is not fresh itself still counts if it can replace a fresh sample.
        var oldestFresh = last.Values.Where(reading => isFresh(reading.Stamp)).Min(reading => (long?)reading.Time)
            ?? long.MaxValue;
        ArchivePlan? plan = null;
        using var row = JournalTable.Scan(sql, hostId);
        while (row.Step())
        {
            var entry = new JournalEntry(row.Blob(1), plan);
            (plan, oldestFresh) = (entry.Plan, isFresh(entry.Stamp) ? Math.Min(oldestFresh, entry.Stamp.Time) : oldestFresh);
            while (entry.Stamp.Time >= oldestFresh && entry.TryRead(out var reading))
            {
                ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(last, entry.Series, out var exists);
                if (!exists || reading.Follows(known))
                {
                    known = reading;
                }
            }
        }

        return last;
    }

    /// <summary>Brings a series' state and rows up to date. Null if none of its samples is folded or in this tail.</summary>
    public RoundRobin? Replay(StoredSeries series, IRows rows)
    {
        var state = series.State;
        foreach (ref var next in CollectionsMarshal.AsSpan(_bySeries[series.Number]))
        {
            if (state is null)
            {
                state = RoundRobin.Start(next.Reading, next.Plan, rows);
            }
            else
            {
                state.Add(next.Reading, next.Plan, rows);
            }
        }

        state?.DropEmptyRings();
        return state;
    }

    /// <summary>The last report to arrive that held the series.</summary>
    public ReportStamp? LastStampOf(StoredSeries series) =>
        _bySeries[series.Number] is [.., var last] ? last.Reading.Stamp : null;

    // Lists that grow by doubling were most of what a fold allocated.
    private void MakeRoom(int entries, int entrySize)
    {
        // No entry can hold more series than it has bytes.
        foreach (var readings in _bySeries.Values.Take(entrySize))
        {
            readings.Capacity = entries;
        }
    }

    private void Take(ref JournalEntry entry)
    {
        Stamps.Add(entry.Stamp);

        // An entry holds a series at most once, so a read of a few can leave the rest of it undecoded.
        var missing = _bySeries.Count;
        while (missing > 0 && entry.TryRead(out var reading))
        {
            if (_bySeries.TryGetValue(entry.Series, out var readings))
            {
                readings.Add((reading, entry.Plan));
                missing--;
            }
        }
    }
}
