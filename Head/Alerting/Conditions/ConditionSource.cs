using System.Runtime.CompilerServices;

namespace Argus.Head.Alerting.Conditions;

/// <summary>What a condition was made from, by which those of two loads can be compared.</summary>
internal static class ConditionSource
{
    private static readonly ConditionalWeakTable<ICondition, string> Sources = [];

    /// <summary>Equal for conditions that match the same items. Null for one that no configuration has made.</summary>
    public static string? Of(ICondition condition) => Sources.TryGetValue(condition, out var source) ? source : null;

    public static ICondition MadeFrom(this ICondition condition, ConfigElement definition)
    {
        var settings = definition.Xml.Descendants()
            .Where(each => !each.HasElements && each.Name.LocalName is not ("name" or "description"));
        Sources.AddOrUpdate(condition, string.Join('\n', settings.Select(each => $"{each.Name.LocalName}={each.Value.Trim()}")));
        return condition;
    }

    public static ICondition MadeFrom(this ICondition condition, ICondition original, double threshold)
    {
        Sources.AddOrUpdate(condition, FormattableString.Invariant($"{Of(original)}\nat {threshold}"));
        return condition;
    }
}
