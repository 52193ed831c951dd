using System.Runtime.CompilerServices;
using Argus.Head.Alerting.History;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.Previews;

/// <param name="Watched">How many of the visited hosts have a series that the trigger reads.</param>
/// <param name="Hit">For how many it holds now.</param>
/// <param name="Unknown">How many others have too little recent data to tell.</param>
/// <param name="Alerts">The first few.</param>
/// <param name="Units">Those of the watched series.</param>
internal sealed record HistoryHits(
    Coverage Coverage, int Watched, int Hit, int Unknown, int AlertCount, IReadOnlyList<(string Host, string Info)> Alerts,
    IReadOnlyCollection<string?> Units);

/// <summary>Tells for whom a trigger on history holds now. Nothing is stored or sent.</summary>
internal sealed class HistoryPreview(HostRegistry hosts, ISeriesStore store, FleetQuery fleet, TimeProvider time)
{
    private const int MaxListed = 20;

    public async Task<HistoryHits> RunAsync(Trigger trigger, CancellationToken cancellation)
    {
        var (triggers, now) = (new HistoryTriggers([trigger]), time.GetUtcNow().ToUnixTimeSeconds());
        var (watched, hit, unknown, count) = (0, 0, 0, 0);
        List<(string, string)> alerts = [];
        HashSet<string?> units = [];
        var chosen = hosts.All.Where(host => host.HasReported && trigger.Hosts.Covers(host));
        var coverage = await fleet.VisitAsync(
            chosen, ordered => JudgeAsync(triggers, ordered, now, cancellation), Visit, fleet.TimeLimit, cancellation);
        return new(coverage, watched, hit, unknown, count, alerts, units);

        void Visit(Judged judged)
        {
            if (judged.Series.Count == 0)
            {
                return;
            }

            List<HistoryResult> results = [.. judged.Conditions.SelectMany(condition => judged.Results[condition])];
            var holding = results.Select(result => result.Info).OfType<string>().ToList();
            watched++;
            count += holding.Count;
            hit += holding.Count > 0 ? 1 : 0;
            unknown += holding.Count == 0 && results.Count > 0 ? 1 : 0;
            units.UnionWith(judged.Series.Select(series => series.Unit));
            alerts.AddRange(holding.Take(MaxListed - alerts.Count).Select(info => (judged.Host.Name, info)));
        }
    }

    private async IAsyncEnumerable<Judged> JudgeAsync(
        HistoryTriggers triggers, List<MonitoredHost> ordered, long now, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var all = store.ListEachAsync(ordered, cancellation).Select(listed =>
        {
            var conditions = triggers.For(listed.Host);
            var watched = listed.Series.Where(series => conditions.Any(each => each.Condition.Series.Matches(series.Name)));
            return new Judged(listed.Host, conditions, [.. watched], []);
        });
        await foreach (var batch in all.InBatchesAsync(each => each.Series.Count, FleetReads.SeriesPerRead))
        {
            foreach (var alike in from judged in batch from named in judged.Conditions group judged by named)
            {
                var series = alike.Select(each => (each.Host.Id, each.Series));
                foreach (var (judged, results) in alike.Zip(await alike.Key.Condition.EvaluateNowAsync(store, series, now)))
                {
                    judged.Results[alike.Key] = results;
                }
            }

            foreach (var judged in batch)
            {
                yield return judged;
            }
        }
    }

    /// <param name="Series">Those that a condition is about.</param>
    private sealed record Judged(
        MonitoredHost Host, IReadOnlyList<NamedHistoryCondition> Conditions, IReadOnlyList<SeriesInfo> Series,
        Dictionary<NamedHistoryCondition, List<HistoryResult>> Results);
}
