namespace Argus.Head.Alerting.History.Conditions;

/// <summary>
/// That a condition holds for a series, or that too little is known to say. A healthy series has no result.
/// </summary>
/// <param name="Key">Identifies the alert.</param>
/// <param name="Info">The text of the alert; null if too little is known.</param>
internal sealed record HistoryResult(string Series, string Key, string? Info)
{
    public static HistoryResult Unknown(ConditionInput input) => new(input.Key, input.Key, null);

    public static HistoryResult Holds(ConditionInput input, string info) => new(input.Key, input.Key, info);
}
