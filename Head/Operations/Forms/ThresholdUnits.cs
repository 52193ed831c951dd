using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Forms;

/// <summary>Finds the unit that a threshold is in. It is null if there is none, or none that can be told.</summary>
internal sealed class ThresholdUnits(HostRegistry hosts, ISeriesStore store)
{
    // A form asks at every key.
    private const int MaxAsked = 100;

    /// <param name="first">The host to ask before the others.</param>
    public async Task<string?> OfAsync(Trigger trigger, MonitoredHost? first = null) =>
        trigger.Conditions.Select(each => each.Condition).OfType<ThresholdCondition>().ToList() is [{ IsOfSum: false } only]
            ? await OfAsync(only.Series.Matches, trigger.Hosts, first)
            : null;

    /// <inheritdoc cref="OfAsync(Trigger, MonitoredHost?)"/>
    public async Task<string?> OfAsync(Func<string, bool> isWatched, HostSelector chosen, MonitoredHost? first)
    {
        var asked = (first is null ? hosts.All : hosts.All.Prepend(first)).Where(chosen.Covers).Take(MaxAsked);
        var units = await store.LabelsOfEachAsync(asked)
            .Select(each => each.Labels.Where(label => isWatched(label.Name)).Select(label => label.Unit).ToHashSet())
            .FirstOrDefaultAsync(found => found.Count > 0);
        return units?.Count == 1 ? units.Single() : null;
    }
}
