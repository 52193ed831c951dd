using Argus.Head.Fleet.Hosts.Sqlite;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <param name="IsLatest">False if the Head already had a newer report from the same source.</param>
/// <param name="Remarks">What comparing it with earlier reports showed, for its sender.</param>
/// <param name="Previous">The source as it was before; null if it is new.</param>
internal readonly record struct RecordedReport(
    MonitoredHost Host, ReportSource Source, ReportSource? Previous, bool IsLatest, IReadOnlyList<string> Remarks);

/// <summary>All hosts, in memory for any thread to read. Only the database's writer changes them.</summary>
internal sealed class HostRegistry
{
    public const string ConflictWarning =
        "conflict: more than one machine reports under this name (its boot values alternate); give each its own with --name";

    private readonly Database _database;
    private readonly HeadClock _clock;
    private readonly AssignedTags _tags;
    private readonly StagedMap<string, MonitoredHost> _byName;
    private readonly StagedMap<long, MonitoredHost> _byId;

    public HostRegistry(Database database, HeadClock clock, AssignedTags tags)
    {
        (_database, _clock, _tags) = (database, clock, tags);
        var known = database.Read(sql =>
        {
            database.Log.Reached(sql, HostTables.LastLogPosition(sql));
            return HostTables.ReadAll(sql, clock.Now.Started, database.DamagedRows).ToDictionary(host => host.Id);
        });
        FormerNames = database.Read(sql => new FormerHostNames(sql));
        var inherited = FormerNames.All.Except(known.Values.Select(host => host.Name), StringComparer.OrdinalIgnoreCase)
            .ToLookup(name => FormerNames.Named(name).LastOrDefault(former => known.ContainsKey(former.HostId))?.HostId);
        var stored = known.Values.Select(host => host with { Assigned = tags, FormerNames = [.. inherited[host.Id]] }).ToList();
        _byId = new(stored.Select(host => KeyValuePair.Create(host.Id, host)));
        _byName = new(stored.Select(host => KeyValuePair.Create(host.Name, host)), StringComparer.OrdinalIgnoreCase);
        stored.ForEach(host => Pollers.Replace(null, host));
    }

    /// <summary>After the commit, with the id of a host that came, changed or went.</summary>
    public event Action<long>? Changed;

    public int Count => _byId.Count;

    /// <summary>In no order.</summary>
    public IEnumerable<MonitoredHost> All => _byId.Values;

    public IEnumerable<MonitoredHost> VisibleTo(HostFilter filter) => All.Where(host => filter.Covers(host.Name));

    public Pollers Pollers { get; } = new();

    public FormerHostNames FormerNames { get; }

    public MonitoredHost? Find(string name) => _byName.Find(name);

    public MonitoredHost? Find(long id) => _byId.Find(id);

    /// <summary>For links and settings: the host that has this name, or else the one that had it last.</summary>
    public MonitoredHost? Follow(string name) => Find(name) ?? FormerHolder(name);

    /// <summary>The host that had this name last; null if none had, or while a host has it.</summary>
    public MonitoredHost? FormerHolder(string name) => FormerNames.Named(name) is [_, ..] holders && Find(name) is null
        ? holders.Select(former => Find(former.HostId)).LastOrDefault(host => host is not null)
        : null;

    /// <summary>The source's latest report as it was sent; null if it has just been removed.</summary>
    public string? ReadXml(MonitoredHost host, ReportSource source) =>
        _database.Read(sql => HostTables.ReadXml(sql, host.Id, source));

    /// <inheritdoc cref="ReadXml"/>
    public Report? ReadReport(MonitoredHost host, ReportSource source) =>
        ReadXml(host, source) is { } xml ? ReportParser.Parse(xml, source.Arrival) : null;

    /// <summary>What conditions see: the probes of all sources with this via, as one report. Null if there are none.</summary>
    public Report? ReadMerged(MonitoredHost host, string via) =>
        ReadParts(host, host.Sources.Where(source => source.IsVia(via))) switch
        {
            [] => null,
            [var only] => only.Report,
            var parts => MergedReport.Of(parts.ConvertAll(part => (part.Report, part.Source.ArrivedAt.Running))),
        };

    /// <summary>What <see cref="ReadMerged"/> will give once <paramref name="report"/> is stored.</summary>
    public Report Merge(Report report)
    {
        var host = Find(report.Host);
        var number = host.SourceOf(report)?.Number ?? int.MaxValue;
        if (host is not { HasReported: true } || (host.Sources is [var only] && only.Number == number)
            || host.Sources.Where(source => source.Number != number && source.IsVia(report.Via)).ToList() is not [_, ..] others)
        {
            return report;
        }

        var parts = ReadParts(host, others)
            .Select(part => (part.Report, Arrived: part.Source.ArrivedAt.Running, part.Source.Number))
            .Append((Report: report, Arrived: TimeSpan.MaxValue, Number: number))
            .OrderBy(part => part.Report.Eye is null).ThenBy(part => part.Number);
        return MergedReport.Of([.. parts.Select(part => (part.Report, part.Arrived))]);
    }

    public RecordedReport Record(IWriteTransaction transaction, Report report)
    {
        var (now, before) = (_clock.Now, Find(report.Host));
        var known = before is { HasReported: true } ? before : null;
        var previous = known.SourceOf(report);
        var isLatest = previous?.YieldsTo(report, now) ?? true;
        var number = previous?.Number ?? known?.Sources.Max(each => each.Number) + 1 ?? 0;
        var source = isLatest
            ? ReportSource.From(report, previous, number, known?.Source(report.Via)?.Via ?? report.Via, now.Elapsed)
            : previous!.AfterOlder(report, now.Elapsed);
        var isOneOff = previous is null && known.MayBeOneOff(report);
        source = isOneOff ? source with { IsSuperseded = true } : source;
        source = known is null || known.Sources is [var only] && only.Number == number
            ? source
            : WithSharedBoots(known, source, report);
        source = source with { LoggedAt = transaction.LogPosition + 1 };
        var host = (before ?? Insert(transaction, report.Host)).With(source);
        if (previous is not null && SourceRecord.Suffices(previous, source))
        {
            SourceRecord.Log(transaction, host.Id, source);
        }
        else
        {
            HostTables.Save(transaction, host.Id, source);
        }

        if (isLatest && (source.ShapeId is null || source.ShapeId != previous?.ShapeId))
        {
            HostTables.SaveSkeleton(transaction, host.Id, source.Number, report.Text.Skeleton);
        }

        foreach (var other in isLatest && !isOneOff && host.Sources.Count > 1 ? host.Sources : [])
        {
            if (other.Number != number && !other.IsSuperseded && report.MayReplace(other, isFirst: previous is null))
            {
                host = host.With(other with { IsSuperseded = true });
                HostTables.Save(transaction, host.Id, host.Source(other.Number)!);
            }
        }

        BootLog.Record(transaction, host.Id, report, source.Via, previous);
        Replace(transaction, before, host);
        string[] advice = source.Interval.Advice is { } text ? [text] : [];
        return new(host, source, previous, isLatest, report.IsReplay ? [] : [.. source.Faults(now), .. advice]);
    }

    /// <summary>The host of a name. One that has not reported gets a placeholder, dated at the end of its history.</summary>
    public MonitoredHost Reserve(IWriteTransaction transaction, string name, DateTimeOffset historyEnd)
    {
        var before = Find(name);
        if (before is not null && (before.HasReported || before.LastSeen >= historyEnd))
        {
            return before;
        }

        var source = ReportSource.Placeholder(historyEnd);
        var host = (before ?? Insert(transaction, name)).With(source);
        HostTables.Save(transaction, host.Id, source);
        HostTables.SaveSkeleton(
            transaction, host.Id, source.Number, ReportText.Whole(PlaceholderReport.Xml(host.Name, historyEnd)).Skeleton);
        Replace(transaction, before, host);
        return host;
    }

    /// <summary>Gives the host without the source, which must not be its last.</summary>
    public MonitoredHost Retire(IWriteTransaction transaction, MonitoredHost host, ReportSource source)
    {
        var rest = host.Without(source);
        HostTables.DeleteSource(transaction, host.Id, source.Number);
        Replace(transaction, host, rest);
        return rest;
    }

    public void Remove(IWriteTransaction transaction, MonitoredHost host)
    {
        HostTables.Delete(transaction, host.Id);
        _byName.Set(transaction, host.Name, null);
        _byId.Set(transaction, host.Id, null);
        transaction.OnCommit(() => Publish(host.Id, host, null));
        foreach (var name in host.FormerNames.Append(host.Name))
        {
            Reassign(transaction, name);
        }
    }

    public MonitoredHost Rename(IWriteTransaction transaction, MonitoredHost host, string name)
    {
        var renamed = host with { Name = name };
        HostTables.Rename(transaction, host.Id, name);
        if (name != host.Name)
        {
            FormerNames.Add(transaction, host.Name, host.Id);
        }

        _byName.Set(transaction, host.Name, null);
        Replace(transaction, host, renamed);
        Reassign(transaction, host.Name);
        return Find(host.Id)!;
    }

    // Two machines under one name may be two sources, so the boots are followed across the host's own Eyes.
    private static ReportSource WithSharedBoots(MonitoredHost host, ReportSource source, Report report) =>
        report is { Via: "", Eye: not null, Boot: not null }
        && host.Sources.Where(each => each is { Via: "", IsEye: true, Boots.Recent.Count: > 0 })
            .MaxBy(each => each.SeenAt.Running) is { } last
            ? source with { Boots = last.Boots.After(report) }
            : source;

    private MonitoredHost Insert(IWriteTransaction transaction, string name) =>
        new(HostTables.Insert(transaction, name), name, []) { Assigned = _tags };

    private List<(ReportSource Source, Report Report)> ReadParts(MonitoredHost host, IEnumerable<ReportSource> sources) =>
        [.. from source in sources let report = ReadReport(host, source) where report is not null select (source, report)];

    private void Replace(IWriteTransaction transaction, MonitoredHost? before, MonitoredHost after)
    {
        _byId.Set(transaction, after.Id, after);
        _byName.Set(transaction, after.Name, after);
        transaction.OnCommit(() => Publish(after.Id, before, after));
        if (before?.Name != after.Name)
        {
            Reassign(transaction, after.Name);
        }
    }

    private void Publish(long id, MonitoredHost? before, MonitoredHost? after)
    {
        Pollers.Replace(before, after);
        Changed?.Invoke(id);
    }

    // After a name was taken or given up, it is a former name of one host at most.
    private void Reassign(IWriteTransaction transaction, string name)
    {
        var holder = FormerHolder(name);
        foreach (var host in FormerNames.Named(name).Select(former => Find(former.HostId)).OfType<MonitoredHost>())
        {
            var others = host.FormerNames.Except([name], StringComparer.OrdinalIgnoreCase);
            Replace(transaction, host, host with { FormerNames = host.Id == holder?.Id ? [.. others, name] : [.. others] });
        }
    }
}
