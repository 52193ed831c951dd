using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Charts.Comparisons;

/// <summary>Sums up one series on each of many hosts.</summary>
internal sealed class Ranker(HostRegistry hosts, ISeriesStore store, FleetQuery fleet, RunningConfig config, TimeProvider time)
{
    // A month of 5-minute rows fits, which is what carriers take the 95th percentile of.
    private const int MaxRows = 10_000;

    public Task<Ranking> RankAsync(QueryValues query, HostFilter visible, CancellationToken cancellation) =>
        RankAsync(Comparison.Read(query, visible), TimeRange.Of(query, time.GetUtcNow()), fleet.TimeLimit, cancellation);

    public async Task<Ranking> RankAsync(Comparison comparison, TimeRange range, TimeSpan allowed, CancellationToken cancellation)
    {
        var query = new SeriesQuery(range.From, range.To, MaxRows: MaxRows, IncludeOpenRows: true);
        var unit = config.Get<GraphSettings>().RuleFor(comparison.Datasource)?.Options?.Unit;
        List<HostStatistics> known = [];
        var (withoutSeries, withoutData) = (0, 0);
        var coverage = await fleet.VisitAsync(comparison.Hosts.Among(hosts), Visit, allowed, cancellation);
        return new Ranking(range, known, coverage, withoutSeries, withoutData).Sorted(comparison.By, comparison.Order);

        void Visit(MonitoredHost host)
        {
            if (store.Labels(host.Id, comparison.Datasource) is not [var label])
            {
                withoutSeries++;
            }
            else if (Summarize(host.Name, unit ?? label.Unit, store.Read(host.Id, [label.Name], query)[0]) is { } statistics)
            {
                known.Add(statistics);
            }
            else
            {
                withoutData++;
            }
        }
    }

    private static HostStatistics? Summarize(string host, string? unit, SeriesRows rows)
    {
        if (LineSummary.Of(rows, 0, rows.Count) is not { IsKnown: true } summary)
        {
            return null;
        }

        var lastTime = DateTimeOffset.FromUnixTimeSeconds(rows.EndOf(Array.FindLastIndex(rows.Average, double.IsFinite)));
        return new(host, unit, summary.Last, summary.Average, summary.Max, Percentile.Of(rows.Average.Where(double.IsFinite), 95),
            lastTime, rows.Step);
    }
}
