using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Writes go to a journal. A read does in memory, on one snapshot, what the next fold will do on disk.</summary>
/// <param name="clock">Null for a store that is only read.</param>
internal sealed class SqliteSeriesStore(
    Database database, JournalWriter journal, RunningConfig config, RetentionClock? clock = null)
    : ISeriesStore, IHostData
{
    private RrdSettings Settings => config.Get<RrdSettings>();

    public void Append(IWriteTransaction transaction, long hostId, Report report)
    {
        if (report.Samples.Count > 0)
        {
            journal.Append(transaction, hostId, report, clock!.StampOf(report), Settings.Plan);
        }
    }

    public IReadOnlyList<Sample> WithinLimit(
        IWriteTransaction transaction, long? hostId, IReadOnlyList<Sample> samples, int most) =>
        hostId is { } id ? journal.WithinLimit(transaction, id, samples, most) : [.. samples.Take(most)];

    public IReadOnlyList<(int Index, string? Stored)> OtherUnits(IWriteTransaction transaction, long hostId, Report report) =>
        journal.OtherUnits(transaction, hostId, report);

    public bool TryRename(IWriteTransaction transaction, long hostId, string name, string unit, string newName) =>
        journal.TryRename(transaction, hostId, name, unit, newName);

    public IReadOnlyList<SeriesInfo> List(long hostId) => database.Read(sql =>
    {
        var all = SeriesTable.Read(sql, hostId);
        var last = JournalTail.LastReadings(sql, hostId, all, isFresh: _ => true);

        // A sample from a clock that was ahead must not make the others look stopped.
        var ceiling = clock?.Ceiling() ?? long.MaxValue;
        var newest = last.Values.Select(reading => reading.Stamp.RetentionTime).Where(time => time <= ceiling)
            .DefaultIfEmpty().Max();
        return all.ConvertAll(series => Describe(series.Label, last[series.Number], newest));
    });

    public IReadOnlyList<SeriesLabel> Labels(long hostId, string? name = null) =>
        database.Read(sql => SeriesTable.ReadNumbered(sql, hostId, name)).ConvertAll(series => series.Label);

    public IReadOnlyList<LatestValue> Latest(long hostId, Func<ReportStamp, bool> isFresh) => database.Read(sql =>
    {
        var all = SeriesTable.Read(sql, hostId);
        var last = JournalTail.LastReadings(sql, hostId, all, isFresh);
        List<LatestValue> values = [];
        foreach (var series in all)
        {
            if (last.TryGetValue(series.Number, out var reading) && reading.Value.IsKnown && isFresh(reading.Stamp))
            {
                values.Add(new(series.Label.Name, reading.Type, reading.Value.Real));
            }
        }

        return values;
    });

    public IReadOnlyList<SeriesRows> Read(long hostId, IReadOnlyList<string> names, SeriesQuery query) => database.Read(sql =>
    {
        var wanted = SeriesTable.Read(sql, hostId, names.ToHashSet());
        var tail = JournalTail.Read(sql, hostId, wanted);
        var current = wanted.ToDictionary(series => series.Label.Name, series =>
        {
            var rows = new SeriesBlocks(sql, hostId, series.Number);
            return (State: tail.Replay(series, rows)!, Rows: rows);
        });
        var grid = RowGrid.For(query, [.. current.Values.Select(series => series.State)], Settings.Plan);
        var answers = names.Distinct().ToDictionary(name => name, name =>
        {
            var assembly = new RowAssembly(grid, query);
            if (current.TryGetValue(name, out var series))
            {
                assembly.Fill(series.State, series.Rows);
            }

            return assembly.ToRows();
        });
        return names.Select(name => answers[name]).ToList();
    });

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host)
    {
        JournalTable.DeleteHost(transaction, host.Id);
        BlockTable.DeleteHost(transaction, host.Id);
        SeriesTable.DeleteHost(transaction, host.Id);
        journal.Forget(host.Id);
    }

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target) =>
        new FoldedHost(transaction, journal, host.Id).CopyTo(new(transaction, journal, target.Id));

    private SeriesInfo Describe(SeriesLabel label, Reading last, long hostsNewest)
    {
        var isStopped = hostsNewest - last.Stamp.RetentionTime
            > Math.Max(Settings.HideAfter.TotalMilliseconds, last.Stamp.Heartbeat);
        return new(label.Name, last.Type, label.Unit, label.Graph, DateTimeOffset.FromUnixTimeMilliseconds(last.Time), isStopped);
    }
}
