namespace Argus.Head.Availability;

/// <summary>A stretch of time in Unix milliseconds.</summary>
internal readonly record struct Period(long Began, long Ended)
{
    public long Length => Math.Max(Ended - Began, 0);

    public Period Within(Period other) => new(Math.Max(Began, other.Began), Math.Min(Ended, other.Ended));
}

/// <summary>A run of equal results. The time between two spells that do not touch is unknown.</summary>
/// <param name="Reason">What the first of its results said.</param>
internal sealed record Spell(Period Time, bool IsUp, long Results, string Reason = "");
