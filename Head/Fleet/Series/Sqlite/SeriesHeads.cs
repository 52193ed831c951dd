using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>The head of every host that has series, for any thread to read. Only the database's writer changes them.</summary>
internal sealed class SeriesHeads
{
    private readonly Database _database;
    private readonly StagedMap<long, SeriesHead> _heads;

    // Most hosts of a fleet have the same series, whose texts would otherwise be most of the Head's memory.
    private readonly Interner<SeriesLabel> _labels = new(100_000);
    private readonly Interner<HostLabels> _hostLabels = new(2000);
    private readonly Interner<SampleLayout> _layouts = new(2000);
    private readonly ByteWriter _bytes = new();

    public SeriesHeads(Database database, RrdSettings settings)
    {
        _database = database;
        _heads = new(database.Read(sql => Load(sql, settings)));
    }

    public int Count => _heads.Count;

    public IEnumerable<long> HostIds => _heads.Keys;

    public IEnumerable<SeriesHead> All => _heads.Values;

    public SeriesHead? Find(long hostId) => _heads.Find(hostId);

    /// <summary>An empty one for a host without series.</summary>
    public SeriesHead Of(long hostId) => Find(hostId) ?? new() { Labels = new(HostLabels.None) };

    /// <param name="sql">Null to read on a snapshot of its own, if it must read.</param>
    public HostLabels LabelsOf(IReadTransaction? sql, long hostId, SeriesHead head) => head.Labels.Value ??=
        Shared(sql is null ? _database.Read(own => SeriesTable.ReadLabels(own, hostId)) : SeriesTable.ReadLabels(sql, hostId));

    public SeriesHead WithLabels(SeriesHead head, IEnumerable<(int Number, SeriesLabel Label)> series) =>
        head with { Labels = new(Shared([.. series.OrderBy(each => each.Number)])), Bindings = [] };

    public SampleLayout Shared(SampleLayout layout) => _layouts.Shared(layout);

    /// <summary>For a set that <see cref="SeriesHead.Accept"/> gave. Its position must be the log's next.</summary>
    public void Log(IWriteTransaction transaction, long hostId, SampleSet set)
    {
        _bytes.Clear();
        _bytes.Count(hostId);
        set.Write(_bytes);
        transaction.Log(LogKind.Samples, _bytes.Written);
    }

    /// <summary>For a change that the log has.</summary>
    public void Set(IWriteTransaction transaction, long hostId, SeriesHead head) => _heads.Set(transaction, hostId, head);

    public SeriesHead Save(IWriteTransaction transaction, long hostId, SeriesHead head)
    {
        _bytes.Clear();
        HeadFormat.Write(_bytes, head);
        HeadTable.Save(transaction, hostId, _bytes.Written);
        Set(transaction, hostId, head);
        return head;
    }

    /// <summary>For a change to the host's chunks, blocks or states.</summary>
    public SeriesHead SaveRevised(IWriteTransaction transaction, long hostId, SeriesHead head) =>
        Save(transaction, hostId, head with { Marks = head.Marks with { Revision = head.Marks.Revision + 1 } });

    public void Delete(IWriteTransaction transaction, long hostId)
    {
        HeadTable.Delete(transaction, hostId);
        _heads.Set(transaction, hostId, null);
    }

    private HostLabels Shared(List<(int Number, SeriesLabel Label)> series) =>
        _hostLabels.Shared(new([.. series.Select(each => each.Number)], [.. series.Select(each => _labels.Shared(each.Label))]));

    private Dictionary<long, SeriesHead> Load(IReadTransaction sql, RrdSettings settings)
    {
        var (damage, toUpgrade) = (_database.DamagedRows, JournalTable.HostsToUpgrade(sql).ToHashSet());
        Dictionary<long, SeriesHead> heads = [];
        List<long> rebuilt = [];
        foreach (var (hostId, stored) in HeadTable.ReadAll(sql, _layouts, damage))
        {
            if (stored is not null || (!toUpgrade.Contains(hostId) && SeriesTable.HasAny(sql, hostId)))
            {
                heads[hostId] = stored ?? HeadRecovery.Rebuild(sql, hostId, settings.Plan, damage);
                rebuilt.AddRange(stored is null ? [hostId] : []);
            }
        }

        ReportLog.Replay(sql, LogKind.Samples, damage, (_, record) =>
        {
            var bytes = new ByteReader(record);
            if (bytes.Count() is var hostId && heads.TryGetValue(hostId, out var head))
            {
                heads[hostId] = head.With(SampleSet.Read(ref bytes, head.Latest is [.., var last] ? last : null, _layouts));
            }
        });
        rebuilt.ForEach(hostId => heads[hostId] = HeadRecovery.AfterReplay(sql, hostId, heads[hostId]));
        _database.Log.Reached(sql, heads.Values.Max(head => (long?)head.Position) ?? 0);
        return heads;
    }
}
