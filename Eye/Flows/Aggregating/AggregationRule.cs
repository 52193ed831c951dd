using Argus.Eye.Flows.Fields;
using Argus.Eye.Flows.Matching;

namespace Argus.Eye.Flows.Aggregating;

internal enum Statistic
{
    Sum,
    Average,
    Minimum,
    Maximum,
    First,
    Last,
}

/// <summary>
/// Merges the flows that match its filter and are equal in the fields that it keeps. Times are in milliseconds.
/// </summary>
internal sealed record AggregationRule(string Name)
{
    public FlowFilter Filter { get; init; } = new();

    /// <summary>The flows that match go on as they are.</summary>
    public bool Passes { get; init; }

    public (FlowField Field, AddressMask? Mask)[] Kept { get; init; } = [];

    public (FlowField Field, Statistic Statistic)[] Statistics { get; init; } = [];

    public long? Active { get; init; }

    public long? Idle { get; init; }

    public long? Interval { get; init; }
}
