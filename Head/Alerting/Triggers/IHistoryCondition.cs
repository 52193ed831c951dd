using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

/// <summary>A condition that is judged in the background from stored series. No report matches it.</summary>
internal interface IHistoryCondition : ITriggerCondition
{
    private const string PlacePrefix = "history(";

    /// <summary>What one of its matches rests on, in place of a part of a report.</summary>
    static string PlaceOf(string condition, string series) => $"{PlacePrefix}{condition}: {series})";

    static bool IsOfProbe(string place, string probe) => place.Contains($": {probe}.", StringComparison.Ordinal);

    IEnumerable<ConditionMatch> ITriggerCondition.Check(ConditionContext context) => [];
}
