using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.History;

internal sealed record NamedHistoryCondition(string Name, HistoryCondition Condition);

/// <summary>The triggers that have a condition on history, and the way from their results to findings.</summary>
internal sealed class HistoryTriggers(IEnumerable<Trigger> all)
{
    public IReadOnlyList<Trigger> Triggers { get; } = [.. all.Where(trigger => OnHistory(trigger.AllConditions).Any())];

    public IReadOnlyList<NamedHistoryCondition> For(MonitoredHost host) =>
    [
        .. Triggers.Select(trigger => trigger.On(host.Identity)).OfType<Trigger>().Where(trigger => trigger.MayApply)
            .SelectMany(trigger => OnHistory(trigger.AllConditions)).Distinct(),
    ];

    /// <summary>Whether a condition can raise an alert for one series, once the overrides are applied.</summary>
    public bool Applies(NamedHistoryCondition condition, MonitoredHost host, string key) =>
        Triggers.Any(trigger => OnHistory(trigger.At(host, key)?.Conditions ?? []).Contains(condition));

    public Findings Findings(
        MonitoredHost host, IReadOnlyDictionary<NamedHistoryCondition, IReadOnlyList<HistoryResult>> results)
    {
        var unknown = results.SelectMany(entry =>
            entry.Value.Where(result => result.Info is null).Select(result => HistoryPaths.Of(entry.Key.Name, result.Series)));
        return Triggers.Match(host.Identity, Items) with
        {
            Unmeasured = new([.. unknown], []),
            Kind = AlertKind.History,
        };

        IReadOnlyList<ItemResult> Items(NamedCondition condition) =>
        [
            .. from named in OnHistory([condition])
               from result in results.GetValueOrDefault(named) ?? []
               where result.Info is not null
               select new ItemResult(result.Key, result.Info!.OneLine(), [HistoryPaths.Of(named.Name, result.Series)]),
        ];
    }

    private static IEnumerable<NamedHistoryCondition> OnHistory(IEnumerable<NamedCondition> conditions) =>
        conditions.Where(each => each.Condition is HistoryCondition)
            .Select(each => new NamedHistoryCondition(each.Name, (HistoryCondition)each.Condition));
}
