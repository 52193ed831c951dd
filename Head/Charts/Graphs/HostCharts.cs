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
    public async Task<Chart> BuildAsync(IReadOnlyList<MonitoredHost> hosts, GraphRequest request)
    {
        var settings = config.Get<GraphSettings>();
        var subject = await GraphSubject.OfAsync(hosts, request, plans, settings);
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
        var read = await ReadAsync(subject, query);
        return new(options.Title ?? subject.Title, request.From, request.To, size, [.. Lines(subject, read, options)])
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

    /// <summary>Null unless the link leaves the choice of its lines to a host's plan.</summary>
    public async Task<HostPlan?> PlanOfAsync(GraphLink link) =>
        link.Planned is var (name, _) && registry.Find(name) is { } host ? await plans.OfAsync(host) : null;

    private static IEnumerable<ChartLine> Lines(GraphSubject subject, IReadOnlyList<SeriesRows>[] read, GraphOptions options)
    {
        var labels = SeriesNames.Labels([.. subject.Members.Select(member => member.Name)]);
        foreach (var (place, host) in subject.Hosts.Index())
        {
            foreach (var (index, (member, rows)) in subject.MembersOf(place).Zip(read[place]).Index())
            {
                var (unit, shown) = UnitConversion.Between(member.Unit, subject.SharedUnit(member)) is { } conversion
                    ? (subject.SharedUnit(member), rows.Converted(conversion))
                    : (member.Unit, rows);
                var label = subject.IsPaired ? $"{host.Name} {labels[place]}" : read.Length > 1 ? host.Name : labels[index];
                yield return new(label, options.Unit ?? unit, shown) { Host = host.Name, Series = member.Name };
            }
        }
    }

    private async Task<IReadOnlyList<SeriesRows>[]> ReadAsync(GraphSubject subject, SeriesQuery query)
    {
        List<HostSeries> wanted = [.. subject.Hosts.Select((host, place) =>
            new HostSeries(host.Id, [.. subject.MembersOf(place).Select(member => member.Name)]))];
        IReadOnlyList<SeriesRows>[] read = [.. await store.ReadAsync(wanted, query)];

        // Hosts whose archives differ are compared at the coarsest of their steps.
        var step = read.Max(rows => rows[0].Step);
        if (Enumerable.Range(0, read.Length).Where(place => read[place][0].Step != step).ToList() is [_, ..] finer)
        {
            var again = await store.ReadAsync(finer.ConvertAll(place => wanted[place]), query with { Step = step });
            foreach (var (place, rows) in finer.Zip(again))
            {
                read[place] = rows;
            }
        }

        return read;
    }
}
