namespace Argus.Head.History.Conditions;

/// <summary>That a condition holds for a series, or that too little is known to say. All is well where there is no verdict.</summary>
/// <param name="Key">Identifies the alert.</param>
/// <param name="Info">What people are told; null if too little is known.</param>
internal sealed record Verdict(string Series, string Key, string? Info)
{
    public static Verdict Unknown(Subject subject) => new(subject.Key, subject.Key, null);

    public static Verdict Holds(Subject subject, string info) => new(subject.Key, subject.Key, info);
}
