using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>Turns what conditions say of a host into matches of its triggers, each with its overrides applied.</summary>
internal static class TriggerMatching
{
    public const int MaxInfoLength = 500;

    /// <summary>The findings have no failures or unmeasured parts; the caller adds those.</summary>
    /// <param name="ask">Called once for each condition that a trigger needs for this host.</param>
    public static Findings Match(
        this IEnumerable<Trigger> triggers, HostIdentity host, Func<NamedCondition, IReadOnlyList<ItemResult>> ask)
    {
        Dictionary<NamedCondition, IReadOnlyList<ItemResult>> results = [];
        List<TriggerMatch> matches = [], kept = [];
        foreach (var trigger in triggers.Select(each => each.On(host)).OfType<Trigger>().Where(each => each.MayApply))
        {
            List<(NamedCondition Condition, ItemResult Item)>? found = null;
            foreach (var condition in trigger.AllConditions)
            {
                foreach (var item in results.TryGetValue(condition, out var known) ? known : results[condition] = ask(condition))
                {
                    if (!item.NeedsOverride || trigger.Overrides.Any(each => each.Item?.Covers(item.Key) == true))
                    {
                        (found ??= []).Add((condition, item));
                    }
                }
            }

            foreach (var same in found?.GroupBy(each => each.Item.Key) ?? [])
            {
                if (trigger.At(same.Key) is { } applied)
                {
                    AddIfAny(matches, applied, [.. same.Where(each => applied.Conditions.Contains(each.Condition))]);
                    AddIfAny(kept, applied, [.. same.Where(each => applied.KeepWhile.Contains(each.Condition))]);
                }
            }
        }

        return new(matches, [], UnmeasuredParts.None) { Kept = kept };
    }

    // An item that several of a trigger's conditions match is still one alert.
    private static void AddIfAny(
        List<TriggerMatch> matches, Trigger trigger, List<(NamedCondition Condition, ItemResult Item)> same)
    {
        if (same.Count > 0)
        {
            matches.Add(new(
                trigger,
                same[0].Item.Key,
                string.Join("; ", same.Select(each => each.Item.Info).Distinct()).Shortened(MaxInfoLength),
                NameSet.Of(same.Select(each => each.Condition.Name)),
                NameSet.Of(same.SelectMany(each => each.Item.Paths)))
            {
                Severity = same.Max(each => each.Item.Severity),
                Events = same.Max(each => each.Item.Events),
            });
        }
    }
}
