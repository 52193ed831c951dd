namespace Argus.Head.Alerting.History.Conditions;

/// <summary>
/// That a condition holds for a series, or that too little is known to say. All is well where there is no verdict.
/// </summary>
/// <param name="Key">Identifies the alert.</param>
/// <param name="Info">What people are told; null if too little is known.</param>
internal sealed record HistoryResult(string Series, string Key, string? Info)
{
    public static HistoryResult Unknown(ConditionInput subject) => new(subject.Key, subject.Key, null);

    public static HistoryResult Holds(ConditionInput subject, string info) => new(subject.Key, subject.Key, info);
}
