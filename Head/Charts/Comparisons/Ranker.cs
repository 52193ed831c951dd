using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Charts.Comparisons;

/// <summary>Sums up one series, or all that fit a pattern, on each of many hosts.</summary>
internal sealed class Ranker(
    HostRegistry hosts, ISeriesStore store, FormerSeriesNames formerNames, FleetQuery fleet, RunningConfig config,
    TimeProvider time)
{
    // A month of 5-minute rows fits, which is what carriers take the 95th percentile of.
    private const int MaxRows = 10_000;

    // Bounds the rows that are in memory at once.
    private const int SeriesPerRead = 100;

    public Task<Ranking> RankAsync(QueryValues query, HostFilter visible, CancellationToken cancellation) =>
        RankAsync(Comparison.Read(query, visible), TimeRange.Of(query, time.GetUtcNow()), fleet.TimeLimit, cancellation);

    public async Task<Ranking> RankAsync(Comparison comparison, TimeRange range, TimeSpan allowed, CancellationToken cancellation)
    {
        var query = new SeriesQuery(range.From, range.To, MaxRows: MaxRows, IncludeOpenRows: true);
        var (name, settings) = (comparison.Datasource, config.Get<GraphSettings>());
        var pattern = name.AsSpan().ContainsAny('*', '?') ? SeriesPattern.Of([name]) : null;
        List<HostStatistics> known = [];
        Dictionary<string, string?> units = [];
        var (visited, withoutSeries, withoutData) = (0, 0, 0);
        var coverage = await fleet.VisitAsync(comparison.Hosts.Among(hosts), Visit, allowed, cancellation);
        return new Ranking(range, known, coverage, withoutSeries, withoutData) { IsOfPattern = pattern is not null }
            .InUnit(comparison.Unit).Sorted(comparison.By, comparison.Order);

        void Visit(MonitoredHost host)
        {
            var labels = store.Labels(host.Id, pattern is null ? name : null);

            // A series whose own name has a star is no pattern, so what the hosts before this one gave is taken back.
            if (pattern is not null && labels.Any(label => label.Name == name))
            {
                (pattern, known, withoutSeries, withoutData) = (null, [], visited, 0);
            }

            List<SeriesLabel> chosen = [.. labels.Where(label => pattern?.Matches(label.Name) ?? label.Name == name)];
            if (pattern is null && chosen is [] && formerNames.NewNameOf(host.Id, name) is { } renamed)
            {
                chosen.AddRange(store.Labels(host.Id, renamed));
            }

            var before = known.Count;
            foreach (var part in chosen.Chunk(SeriesPerRead))
            {
                var rows = store.Read(host.Id, [.. part.Select(label => label.Name)], query);
                known.AddRange(part.Zip(rows, (label, each) => InSharedUnit(host.Name, label, each)).OfType<HostStatistics>());
            }

            visited++;
            withoutSeries += chosen.Count == 0 ? 1 : 0;
            withoutData += chosen.Count > 0 && known.Count == before ? 1 : 0;
        }

        // Each host keeps a series in the unit that it first reported, and one may have begun with ms and another with s.
        HostStatistics? InSharedUnit(string host, SeriesLabel label, SeriesRows rows) =>
            !units.TryAdd(label.Name, label.Unit) && UnitConversion.Between(label.Unit, units[label.Name]) is { } conversion
                ? Summarize(host, label with { Unit = units[label.Name] }, settings, rows.Converted(conversion))
                : Summarize(host, label, settings, rows);
    }

    private static HostStatistics? Summarize(string host, SeriesLabel label, GraphSettings settings, SeriesRows rows)
    {
        if (LineSummary.Of(rows, 0, rows.Count) is not { IsKnown: true } summary)
        {
            return null;
        }

        var unit = settings.RuleFor(label.Name)?.Options?.Unit ?? label.Unit;
        var lastTime = DateTimeOffset.FromUnixTimeSeconds(rows.EndOf(Array.FindLastIndex(rows.Average, double.IsFinite)));
        return new(host, unit, summary.Last, summary.Average, summary.Max, Percentile.Of(rows.Average.Where(double.IsFinite), 95),
            lastTime, rows.Step, label.Name);
    }
}
