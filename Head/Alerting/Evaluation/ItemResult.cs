using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>What one condition says of one item.</summary>
internal sealed record ItemResult(string Key, string Info, string[] Paths)
{
    /// <inheritdoc cref="TriggerMatch.Severity"/>
    public Severity? Severity { get; init; }

    /// <inheritdoc cref="TriggerMatch.Events"/>
    public int Events { get; init; }

    /// <summary>Whether it counts only where an override's item names it, as another item usually alerts in its place.</summary>
    public bool NeedsOverride { get; init; }
}
