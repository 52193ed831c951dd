using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>Turns new events into matches of the triggers that have an <see cref="EventCondition"/>.</summary>
internal static class EventMatching
{
    /// <summary>One match for each trigger, probe and key.</summary>
    public static IReadOnlyList<TriggerMatch> Match(
        TriggerSettings settings, HostIdentity host, IEnumerable<ReportEvent> events)
    {
        List<ItemResult> items =
        [
            .. events.Where(each => each.Severity > EventSeverity.Info).GroupBy(each => (each.Probe, each.Key)).Select(Summary),
        ];
        return items.Count == 0
            ? []
            : settings.Triggers.Values.Match(host, each => each.Condition is EventCondition ? items : []).Matches;
    }

    private static ItemResult Summary(IEnumerable<ReportEvent> alike)
    {
        var worst = alike.OrderBy(each => (each.Severity, each.Time)).Last();
        var key = $"{worst.Probe}/event{(worst.Key.Length > 0 ? $"[key={worst.Key}]" : "")}";
        var info = $"{worst.Probe}{(worst.Key.Length > 0 ? $" {worst.Key}" : "")}: {worst.Text.NullIfEmpty() ?? "an event"}";
        return new(key, info.OneLine(), [worst.Probe])
        {
            Severity = worst.Severity == EventSeverity.Critical ? Severity.Critical : Severity.Warning,
            Events = alike.Count(),
        };
    }
}
