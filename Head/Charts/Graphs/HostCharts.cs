using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Graphs;

internal sealed class HostCharts(
    HostRegistry registry, ISeriesStore store, HostPlans plans, IEnumerable<IMarkSource> marks, RunningConfig config,
    TimeProvider time)
{
    // Enough for a day at the default step, so that its legend and gaps do not depend on the image's width.
    private const int MinRows = 1500;
    private const int MaxMarksOfAKind = 200;

    /// <exception cref="RequestException">The host has no such graph or series.</exception>
    public Chart Build(IReadOnlyList<MonitoredHost> hosts, GraphRequest request)
    {
        var settings = config.Get<GraphSettings>();
        var subject = GraphSubject.Of(hosts, request, plans, settings);
        var options = subject.Members.Select(member => settings.RuleFor(member.Name)?.Options)
            .FirstOrDefault(each => each is not null)
            ?? GraphOptions.Default;
        var standard = (request.Key is null ? settings.Size : settings.OverviewSize)
            .ForLines(subject.LineCount, settings.Limits);
        var size = new GraphSize(request.Width ?? standard.Width, request.Height ?? standard.Height);

        var most = Math.Min(
            request.WantsEveryRow ? int.MaxValue : Math.Max(size.Width, MinRows), settings.Limits[Limit.PointsPerSeries]);
        var query = new SeriesQuery(request.From, request.To, request.Step, most, IncludeOpenRows: true);
        List<MonitoredHost> distinct = [.. hosts.DistinctBy(each => each.Id)];
        return new(options.Title ?? subject.Title, request.From, request.To, size, [.. Lines(subject, query, options)])
        {
            Source = distinct is [var host] ? host.Name : $"{distinct.Count} hosts",
            Marks = distinct is [var only]
                ? [.. marks.SelectMany(source => source.Within(only.Id, request.From, request.To, MaxMarksOfAKind))]
                : [],
            Now = time.GetUtcNow().ToUnixTimeSeconds(),
            Theme = request.Theme,
            Zone = request.Zone,
            Options = options,
        };
    }

    /// <summary>A link that will show the lines that it shows now over this range.</summary>
    public GraphLink Permanent(GraphLink link, TimeRange range) =>
        (link.Values("host"), link.Values("graph"), link.Values("datasource")) is ([var name], [var key], [])
        && registry.Find(name) is { } host && plans.Of(host).FindGraph(key, range.From, range.To) is { } graph
            ? link.Pinned(graph.Members.Select(member => member.Name)).During(range)
            : link.During(range);

    private IEnumerable<ChartLine> Lines(GraphSubject subject, SeriesQuery query, GraphOptions options)
    {
        var labels = SeriesNames.Labels([.. subject.Members.Select(member => member.Name)]);
        var read = subject.Hosts.Select((_, index) => Read(index, query)).ToList();

        // Hosts whose archives differ are compared at the coarsest of their steps.
        var step = read.Max(rows => rows[0].Step);
        foreach (var (place, host) in subject.Hosts.Index())
        {
            var aligned = read[place][0].Step == step ? read[place] : Read(place, query with { Step = step });
            foreach (var (index, (member, rows)) in subject.MembersOf(place).Zip(aligned).Index())
            {
                var (unit, shown) = UnitConversion.Between(member.Unit, subject.SharedUnit(member)) is { } conversion
                    ? (subject.SharedUnit(member), rows.Converted(conversion))
                    : (member.Unit, rows);
                var label = subject.IsPaired ? $"{host.Name} {labels[place]}" : read.Count > 1 ? host.Name : labels[index];
                yield return new(label, options.Unit ?? unit, shown) { Host = host.Name, Series = member.Name };
            }
        }

        IReadOnlyList<SeriesRows> Read(int place, SeriesQuery asked) =>
            store.Read(subject.Hosts[place].Id, [.. subject.MembersOf(place).Select(member => member.Name)], asked);
    }
}
