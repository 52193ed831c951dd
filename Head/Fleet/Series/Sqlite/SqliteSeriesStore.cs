using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>
/// Samples go to the log and the host's head, from there into chunks, and once they are old into the archives' blocks. Reads work
/// the rows out from all four. SQLite is in the process, so a read is done by the time that it returns.
/// </summary>
/// <param name="compactor">Null in a command, as is <paramref name="clock"/>. A command takes no reports.</param>
internal sealed class SqliteSeriesStore(
    Database database, SeriesHeads heads, Func<RrdSettings> settings, Compactor? compactor = null, RetentionClock? clock = null)
    : ISeriesStore
{
    private const int HostsPerSnapshot = 5;

    private readonly SampleWriter _writer = new(heads);

    private DamagedRows Damage => database.DamagedRows;

    public void Append(IWriteTransaction transaction, long hostId, Report report)
    {
        if (report.Samples.Length > 0 && settings() is var current)
        {
            var head = _writer.Append(transaction, hostId, report, clock!.StampOf(report), current.Plan);
            compactor!.Consider(transaction, hostId, head, current);
        }
    }

    public Admission Admit(IWriteTransaction transaction, long? hostId, Report report, int most)
    {
        if (hostId is not { } id || heads.Find(id) is not { } head)
        {
            return new(report.Samples.Length <= most ? report.Samples : [.. report.Samples.Take(most)], []);
        }

        if (head.Recall(report) is not null || heads.LabelsOf(transaction, id, head) is var labels
            && labels.Count + report.Samples.Length <= most)
        {
            return new(report.Samples, []);
        }

        var (series, reported) = (labels.ByName(), report.Samples.Select(sample => sample.Name).ToHashSet());
        var (added, room) = (reported.Count(name => !series.ContainsKey(name)), most - labels.Count);
        var evicted = added > Math.Max(room, 0) ? Evict(transaction, id, head, reported, added - room) : [];
        room += evicted.Count;
        return new([.. report.Samples.Where(sample => series.ContainsKey(sample.Name) || room-- > 0)], evicted);
    }

    public IReadOnlyList<(int Index, string? Stored)> OtherUnits(IWriteTransaction transaction, long hostId, Report report) =>
        _writer.OtherUnits(transaction, hostId, report);

    public IReadOnlyList<SeriesLabel> Labels(IWriteTransaction transaction, long hostId) =>
        Edit(transaction, hostId).Labels.Labels;

    public bool TryRename(IWriteTransaction transaction, long hostId, string name, string? unit, string newName) =>
        Edit(transaction, hostId).TryRename(name, unit, newName);

    public void Remove(IWriteTransaction transaction, long hostId, IReadOnlyCollection<string> names)
    {
        var edit = Edit(transaction, hostId);
        var series = edit.Labels.ByName();
        edit.Remove([.. names.Where(series.ContainsKey).Select(name => series[name].Number)]);
        compactor?.Queue(transaction, hostId);
    }

    public void Merge(IWriteTransaction transaction, long hostId, string name, string target)
    {
        var (series, splicer) = (Edit(transaction, hostId).Labels.ByName(), Splicer(transaction, hostId));
        splicer.Join(splicer, series[name].Number, series[target].Number);
        splicer.Finish(settings().Plan);
        Remove(transaction, hostId, [name]);
    }

    public ImportOutcome AddPast(IWriteTransaction transaction, long hostId, SeriesLabel label, ISeriesHistory past)
    {
        var edit = Edit(transaction, hostId);
        var number = edit.Labels.Find(label.Name)?.Number ?? edit.Add([label])[0];
        var splicer = Splicer(transaction, hostId);
        var outcome = splicer.AddPast(number, past, settings().Plan);
        splicer.Finish(settings().Plan);
        return outcome;
    }

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        var (sources, edit) = (Edit(transaction, host.Id).Labels, Edit(transaction, target.Id));
        var wanted = SeriesUnits.NamesInMerge(sources.Labels, edit.Labels.Labels);
        edit.Add([.. wanted.ExceptBy(edit.Labels.Labels.Select(label => label.Name), label => label.Name)]);
        var (targets, from, to) = (edit.Labels.ByName(), Splicer(transaction, host.Id), Splicer(transaction, target.Id));
        foreach (var (number, label) in sources.Numbers.Zip(wanted))
        {
            to.Join(from, number, targets[label.Name].Number);
        }

        to.Finish(settings().Plan);
        compactor?.Queue(transaction, target.Id);
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host)
    {
        var chunks = new ChunkList(transaction, host.Id, Damage).OldestFirst();
        ChunkTable.DeleteHost(transaction, host.Id, chunks.Select(chunk => chunk.Key));
        BlockTable.DeleteHost(transaction, host.Id);
        SeriesTable.DeleteHost(transaction, host.Id);
        heads.Delete(transaction, host.Id);
        transaction.OnCommit(() => Damage.All.Where(row => row.HostId == host.Id).ToList().ForEach(Damage.Remove));
    }

    public Task<IReadOnlyList<IReadOnlyList<SeriesInfo>>> ListAsync(
        IReadOnlyList<long> hostIds, string? name = null, CancellationToken cancellation = default)
    {
        var (current, ceiling) = (settings(), clock?.Ceiling() ?? long.MaxValue);
        return Task.FromResult<IReadOnlyList<IReadOnlyList<SeriesInfo>>>(
            [.. hostIds.Select(hostId => Reader(hostId).List(name, current, ceiling))]);
    }

    public Task<IReadOnlyList<IReadOnlyList<SeriesLabel>>> LabelsAsync(
        IReadOnlyList<long> hostIds, string? name = null, CancellationToken cancellation = default) =>
        Task.FromResult<IReadOnlyList<IReadOnlyList<SeriesLabel>>>([.. hostIds.Select(hostId => Reader(hostId).Labels(name))]);

    public Task<IReadOnlyList<IReadOnlyList<SeriesRows>>> ReadAsync(
        IReadOnlyList<HostSeries> wanted, SeriesQuery query, CancellationToken cancellation = default)
    {
        var (plan, readers) = (settings().Plan, wanted.Select(each => (Reader: Reader(each.HostId), each.Names)).ToList());
        var parts = Concurrently.Select(
            [.. readers.Chunk(HostsPerSnapshot)],
            some => Read(some) ?? [.. some.Select(each => Read([each])?[0] ?? SeriesReader.Unknown(each.Names, query, plan))]);
        return Task.FromResult<IReadOnlyList<IReadOnlyList<SeriesRows>>>([.. parts.SelectMany(part => part)]);

        // Null if a page is corrupt. Each host is then read alone, so that it costs only its own.
        List<SeriesRows>[]? Read((SeriesReader Reader, IReadOnlyList<string> Names)[] hosts) =>
            Decoding.UnlessCorrupt(() => database.Read(sql => Array.ConvertAll(hosts, each =>
            {
                cancellation.ThrowIfCancellationRequested();
                return each.Reader.Read(sql, each.Names, query, plan, Damage);
            })));
    }

    public Task<IReadOnlyList<RawSample>> ReadSamplesAsync(
        long hostId, string name, DateTimeOffset from, DateTimeOffset to, CancellationToken cancellation = default)
    {
        var reader = Reader(hostId);
        return Task.FromResult<IReadOnlyList<RawSample>>(
            database.Read(sql =>
                reader.ReadSamples(sql, name, from.ToUnixTimeMilliseconds(), to.ToUnixTimeMilliseconds(), Damage)));
    }

    // A snapshot for each host, since the database's own log cannot be emptied while one is open.
    public Task VerifyAsync(IReadOnlyList<long> hostIds, CancellationToken cancellation = default) => OwnThread.Run(
        () =>
        {
            foreach (var hostId in hostIds)
            {
                cancellation.ThrowIfCancellationRequested();
                Decoding.UnlessCorrupt(() => database.Read(sql =>
                {
                    SeriesCheck.Verify(sql, hostId, Damage);
                    return Damage;
                }));
            }
        },
        cancellation);

    public void DeleteDamaged(IWriteTransaction transaction, DamagedRow row)
    {
        SeriesCheck.Delete(transaction, heads, row);
        transaction.OnCommit(() => Damage.Remove(row));
    }

    private SeriesEdit Edit(IWriteTransaction transaction, long hostId) => new(transaction, heads, hostId);

    private SeriesSplicer Splicer(IWriteTransaction transaction, long hostId) => new(transaction, heads, hostId, Damage);

    private SeriesReader Reader(long hostId)
    {
        var head = heads.Of(hostId);
        return new(hostId, head, Decoding.UnlessCorrupt(() => heads.LabelsOf(null, hostId, head)) ?? HostLabels.None);
    }

    private List<string> Evict(IWriteTransaction transaction, long hostId, SeriesHead head, HashSet<string> reported, int most)
    {
        var (labels, ages) = (Edit(transaction, hostId).Labels.All.ToDictionary(), SeriesTable.ReadAges(transaction, hostId));
        List<string> names =
        [
            .. Eviction.Candidates(head, number => ages.GetValueOrDefault(number).Since, settings())
                .Select(number => labels.GetValueOrDefault(number)?.Name).OfType<string>()
                .Where(name => !reported.Contains(name)).Take(most),
        ];
        Edit(transaction, hostId).Remove([.. labels.Where(each => names.Contains(each.Value.Name)).Select(each => each.Key)]);
        return names;
    }
}
