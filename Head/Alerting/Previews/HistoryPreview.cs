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
        var coverage = await fleet.VisitAsync(chosen, Visit, fleet.TimeLimit, cancellation);
        return new(coverage, watched, hit, unknown, count, alerts, units);

        void Visit(MonitoredHost host)
        {
            var conditions = triggers.For(host);
            var read = store.Labels(host.Id).Where(label => conditions.Any(each => each.Condition.Series.Matches(label.Name)))
                .Select(label => label.Unit).ToList();
            if (read.Count == 0)
            {
                return;
            }

            List<HistoryResult> results =
                [.. new HostResults(host.Id, conditions).Update(store, now).Values.SelectMany(each => each)];
            var holding = results.Select(result => result.Info).OfType<string>().ToList();
            watched++;
            count += holding.Count;
            hit += holding.Count > 0 ? 1 : 0;
            unknown += holding.Count == 0 && results.Count > 0 ? 1 : 0;
            units.UnionWith(read);
            alerts.AddRange(holding.Take(MaxListed - alerts.Count).Select(info => (host.Name, info)));
        }
    }
}
