using System.Collections.Concurrent;
using Argus.Head.Reports;
using Argus.Head.Storage;
using Argus.Head.Text;

namespace Argus.Head.Hosts;

/// <param name="IsLatest">False if the Head already had a newer report from the same Eye.</param>
/// <param name="Warnings">What comparing it with earlier reports showed.</param>
internal readonly record struct RecordedReport(MonitoredHost Host, bool IsLatest, IReadOnlyList<string> Warnings);

/// <summary>All hosts, in memory for any thread to read. Only the database's writer changes them.</summary>
internal sealed class HostRegistry
{
    public const string ConflictWarning =
        "conflict: more than one machine reports under this name (its boot values alternate); give each its own with --name";

    private readonly Database _database;
    private readonly ConcurrentDictionary<string, MonitoredHost> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<long, MonitoredHost> _byId = [];

    public HostRegistry(Database database)
    {
        _database = database;
        database.Read(HostTables.ReadAll).ForEach(Put);
    }

    public int Count => _byId.Count;

    /// <summary>In no order.</summary>
    public IEnumerable<MonitoredHost> All => _byId.Select(entry => entry.Value);

    public MonitoredHost? Find(string name) => _byName.GetValueOrDefault(name);

    public MonitoredHost? Find(long id) => _byId.GetValueOrDefault(id);

    /// <summary>The latest report as it was sent; null if the host has just been removed.</summary>
    public string? ReadXml(MonitoredHost host, ReportSource source) => _database.Read(sql => HostTables.ReadXml(sql, host.Id, source.Via));

    /// <inheritdoc cref="ReadXml"/>
    public Report? ReadReport(MonitoredHost host, ReportSource source) =>
        ReadXml(host, source) is { } xml ? ReportParser.Parse(xml, source.Arrival) : null;

    public RecordedReport Record(WriteTransaction transaction, Report report)
    {
        var before = Find(report.Host);
        if (before is { HasReported: false })
        {
            HostTables.DeleteReports(transaction.Sql, before.Id);
        }

        var previous = before is { HasReported: true } ? before.Source(report.Via) : null;
        var isLatest = previous?.YieldsTo(report) ?? true;
        var source = isLatest
            ? ReportSource.From(report, previous)
            : previous! with { LastHeard = report.IsReplay ? previous.LastHeard : report.Arrival, Boots = previous.Boots.After(report) };
        var host = (before ?? new(HostTables.Insert(transaction.Sql, report.Host), report.Host, [])).With(source);
        HostTables.Save(transaction.Sql, host.Id, source, isLatest ? report.Text.Fills : null);
        if (isLatest && (source.ShapeId is null || source.ShapeId != previous?.ShapeId))
        {
            HostTables.SaveSkeleton(transaction.Sql, host.Id, source.Via, report.Text.Skeleton);
        }

        BootLog.Record(transaction.Sql, host.Id, report, previous);
        Replace(transaction, before, host);
        return new(host, isLatest, [.. WarningsAbout(report, previous, source)]);
    }

    /// <summary>The host of a name. One that has not reported gets a placeholder, dated at the end of its history.</summary>
    public MonitoredHost Reserve(WriteTransaction transaction, string name, DateTimeOffset historyEnd)
    {
        var before = Find(name);
        if (before is not null && (before.HasReported || before.LastHeard >= historyEnd))
        {
            return before;
        }

        var source = ReportSource.Placeholder(historyEnd);
        var host = (before ?? new(HostTables.Insert(transaction.Sql, name), name, [])).With(source);
        HostTables.Save(transaction.Sql, host.Id, source, fills: []);
        HostTables.SaveSkeleton(transaction.Sql, host.Id, source.Via, ReportText.Whole(PlaceholderReport.Xml(host.Name, historyEnd)).Skeleton);
        Replace(transaction, before, host);
        return host;
    }

    public void Remove(WriteTransaction transaction, MonitoredHost host)
    {
        HostTables.Delete(transaction.Sql, host.Id);
        Replace(transaction, host, null);
    }

    public MonitoredHost Rename(WriteTransaction transaction, MonitoredHost host, string name)
    {
        var renamed = host with { Name = name };
        HostTables.Rename(transaction.Sql, host.Id, name);
        Replace(transaction, host, renamed);
        return renamed;
    }

    private static IEnumerable<string> WarningsAbout(Report report, ReportSource? previous, ReportSource source)
    {
        if (!report.IsReplay && report.Time < previous?.Time)
        {
            yield return $"the report is dated before one that the Head already has ({Instants.Iso(previous.Time)}); "
                + "samples no newer than their series' last are ignored";
        }

        if (source.HasConflict(report.Arrival))
        {
            yield return ConflictWarning;
        }
    }

    private void Replace(WriteTransaction transaction, MonitoredHost? before, MonitoredHost? after)
    {
        Swap(before, after);
        transaction.OnRollback(() => Swap(after, before));
    }

    private void Swap(MonitoredHost? from, MonitoredHost? to)
    {
        if (to is not null)
        {
            Put(to);
            if (from is not null && !from.Name.Equals(to.Name, StringComparison.OrdinalIgnoreCase))
            {
                _byName.TryRemove(from.Name, out _);
            }
        }
        else if (from is not null)
        {
            _byName.TryRemove(from.Name, out _);
            _byId.TryRemove(from.Id, out _);
        }
    }

    private void Put(MonitoredHost host) => _byName[host.Name] = _byId[host.Id] = host;
}
