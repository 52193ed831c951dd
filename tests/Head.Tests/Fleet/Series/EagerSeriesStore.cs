using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>
/// The plainest store that keeps the contract: in memory, with every row worked out as its sample arrives. It shows that the
/// contract names nothing of the real store, and is the model that the real one's short cuts are held to.
/// </summary>
internal sealed class EagerSeriesStore(Func<RunningConfig> config, Func<RetentionClock> clock) : ISeriesStore
{
    private readonly Dictionary<long, List<Kept>> _hosts = [];

    private RrdSettings Settings => config().Get<RrdSettings>();

    public void Append(IWriteTransaction transaction, long hostId, Report report)
    {
        var (stamp, plan) = (clock().StampOf(report), Settings.Plan);
        transaction.OnCommit(() =>
        {
            foreach (var sample in report.Samples)
            {
                var (series, reading) = (Open(hostId, Label(sample)), SampleKind.Of(sample.Series).With(stamp, sample.Value));
                series.Label = report.IsReplay ? series.Label : Label(sample);
                if (series.State is null || reading.Follows(series.State.Last))
                {
                    series.Samples.Add(new(report.Time, sample.Value));
                    series.State?.Add(reading, plan, series.Rows);
                    series.State ??= RoundRobin.Start(reading, plan, series.Rows, Resolutions.All);
                }
            }
        });
    }

    public Admission Admit(IWriteTransaction transaction, long? hostId, Report report, int most)
    {
        var all = Of(hostId ?? -1);
        var room = most - all.Count;
        var lacking = report.Samples.Count(sample => Find(hostId ?? -1, sample.Name) is null) - room;
        List<string> evicted =
        [
            .. (from series in all
                where series.Samples.Count > 0 && report.Samples.All(sample => sample.Name != series.Label.Name)
                let absence = all.Max(each => each.State!.Last.Time) - series.State!.Last.Time
                let history = (series.Samples[^1].Time - series.Samples[0].Time).TotalMilliseconds
                where absence > series.State!.Last.Stamp.Heartbeat
                    && absence > Math.Min(history, Settings.HideAfter.TotalMilliseconds)
                orderby history, absence descending
                select series.Label.Name).Take(lacking),
        ];
        Remove(transaction, hostId ?? -1, evicted);
        room += evicted.Count;
        return new([.. report.Samples.Where(sample => Find(hostId ?? -1, sample.Name) is not null || room-- > 0)], evicted);
    }

    public IReadOnlyList<(int Index, string? Stored)> OtherUnits(IWriteTransaction transaction, long hostId, Report report) =>
    [
        .. from each in report.Samples.Index()
           let series = Find(hostId, each.Item.Name)
           where series is not null && series.Label.Unit != each.Item.Unit
           select (each.Index, series.Label.Unit),
    ];

    public IReadOnlyList<SeriesLabel> Labels(IWriteTransaction transaction, long hostId) =>
        Of(hostId).ConvertAll(each => each.Label);

    public bool TryRename(IWriteTransaction transaction, long hostId, string name, string? unit, string newName)
    {
        var series = Find(hostId, name) is { } found && found.Label.Unit == unit && Find(hostId, newName) is null ? found : null;
        series?.Label = series.Label with { Name = newName };
        return series is not null;
    }

    public void Remove(IWriteTransaction transaction, long hostId, IReadOnlyCollection<string> names) =>
        Of(hostId).RemoveAll(series => names.Contains(series.Label.Name));

    public void Merge(IWriteTransaction transaction, long hostId, string name, string target)
    {
        Join(Find(hostId, name)!, Find(hostId, target)!);
        Remove(transaction, hostId, [name]);
    }

    public ImportOutcome AddPast(IWriteTransaction transaction, long hostId, SeriesLabel label, ISeriesHistory past)
    {
        var (series, source) = (Open(hostId, label), new HistoryArchives(past, Settings.Plan));
        var before = series.Rows.Known.Count;
        var state = series.State = Splice.Join(source.NewState(), source, series.State, series.Rows);
        return new(series.Rows.Known.Count - before, state.Rings.Min(ring => ring.Horizon(state.RetentionTime)),
            state.Rings.Max(ring => ring.Archive.Keep) * 1000);
    }

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        var wanted = SeriesUnits.NamesInMerge(Labels(transaction, host.Id), Labels(transaction, target.Id));
        Of(host.Id).Zip(wanted).ToList().ForEach(each => Join(each.First, Open(target.Id, each.Second)));
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host) => _hosts.Remove(host.Id);

    public Task<IReadOnlyList<IReadOnlyList<SeriesInfo>>> ListAsync(
        IReadOnlyList<long> hostIds, string? name = null, CancellationToken cancellation = default) =>
        Task.FromResult<IReadOnlyList<IReadOnlyList<SeriesInfo>>>([.. hostIds.Select(Of).Select(all => (
            from series in all
            where series.Label.Name == (name ?? series.Label.Name)
            let last = series.State!.Last
            let absence = all.Max(each => each.State!.RetentionTime) - last.Stamp.RetentionTime
            select new SeriesInfo(
                series.Label.Name, last.Type, series.Label.Unit, series.Label.Graph,
                DateTimeOffset.FromUnixTimeMilliseconds(last.Time),
                absence > Math.Max(Settings.HideAfter.TotalMilliseconds, last.Stamp.Heartbeat))
            {
                Stamp = last.Stamp,
                Value = last.Value.Real,
            }).ToList())]);

    public async Task<IReadOnlyList<IReadOnlyList<SeriesLabel>>> LabelsAsync(
        IReadOnlyList<long> hostIds, string? name = null, CancellationToken cancellation = default) =>
        [.. (await ListAsync(hostIds, name, cancellation))
            .Select(list => list.Select(series => new SeriesLabel(series.Name, series.Unit, series.Graph)).ToList())];

    public Task<IReadOnlyList<IReadOnlyList<SeriesRows>>> ReadAsync(
        IReadOnlyList<HostSeries> wanted, SeriesQuery query, CancellationToken cancellation = default) =>
        Task.FromResult<IReadOnlyList<IReadOnlyList<SeriesRows>>>([.. wanted.Select(host =>
        {
            var copies = host.Names.Select(name => Find(host.HostId, name)?.Copy()).ToList();
            var grid = RowGrid.For(query, [.. copies.OfType<Kept>().Select(series => series.State!)], Settings.Plan);
            return copies.ConvertAll(series =>
            {
                var assembly = new RowAssembly(grid, query);
                if (series is not null)
                {
                    series.State!.CloseEarly(query.IncludeOpenRows, series.Rows);
                    assembly.Fill(series.State, (_, _, _) => series.Rows);
                }

                return assembly.ToRows();
            });
        })]);

    public Task<IReadOnlyList<RawSample>> ReadSamplesAsync(
        long hostId, string name, DateTimeOffset from, DateTimeOffset to, CancellationToken cancellation = default) =>
        Task.FromResult<IReadOnlyList<RawSample>>(
            [.. Find(hostId, name)?.Samples.Where(each => each.Time >= from && each.Time <= to)
                .OrderBy(each => each.Time).ToList() ?? []]);

    // Nothing in memory gets damaged.
    public Task VerifyAsync(IReadOnlyList<long> hostIds, CancellationToken cancellation = default) => Task.CompletedTask;

    public void DeleteDamaged(IWriteTransaction transaction, DamagedRow row) => throw new InvalidOperationException();

    private static SeriesLabel Label(Sample sample) => new(sample.Name, sample.Unit, sample.Graph);

    private static void Join(Kept source, Kept target) =>
        target.State = Splice.Join(source.State!, source.Rows, target.State, target.Rows);

    private List<Kept> Of(long hostId) => _hosts.GetValueOrDefault(hostId) ?? (_hosts[hostId] = []);

    private Kept? Find(long hostId, string name) => Of(hostId).Find(series => series.Label.Name == name);

    private Kept Open(long hostId, SeriesLabel label)
    {
        if (Find(hostId, label.Name) is null)
        {
            Of(hostId).Add(new() { Label = label });
        }

        return Find(hostId, label.Name)!;
    }

    private sealed class Kept
    {
        public required SeriesLabel Label { get; set; }

        public RoundRobin? State { get; set; }

        public PlainRows Rows { get; init; } = new([]);

        public List<RawSample> Samples { get; } = [];

        public Kept Copy()
        {
            var bytes = new ByteWriter();
            StateFormat.Write(bytes, State!);
            var copy = new Kept { Label = Label, State = StateFormat.Read(bytes.Written), Rows = new(new(Rows.Known)) };
            copy.State.DropEmptyRings();
            return copy;
        }
    }

    private sealed record PlainRows(Dictionary<(int, long), Row> Known) : IRows
    {
        public Row this[int resolution, long index]
        {
            get => Known.GetValueOrDefault((resolution, index), Row.Unknown);
            set => Known[(resolution, index)] = value;
        }
    }
}
