using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Finds the newest samples of a host while decoding only the few journal entries that can hold a fresh one.</summary>
internal static class LatestValues
{
    public static List<LatestValue> Read(IReadTransaction sql, long hostId, Func<ReportStamp, bool> isFresh)
    {
        var all = SeriesTable.Read(sql, hostId);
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
                if (!last.TryGetValue(entry.Series, out var known) || reading.Follows(known))
                {
                    last[entry.Series] = reading;
                }
            }
        }

        List<LatestValue> values = [];
        foreach (var series in all)
        {
            if (last.TryGetValue(series.Number, out var reading) && reading.Value.IsKnown && isFresh(reading.Stamp))
            {
                values.Add(new(series.Label.Name, reading.Type, reading.Value.Real));
            }
        }

        return values;
    }
}
