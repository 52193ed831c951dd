using Argus.Eye.Contracts.Flows;

namespace Argus.Head.Flows.Model;

/// <summary>Corrected for sampling.</summary>
/// <param name="Distinct">Only where the measure counts addresses.</param>
internal readonly record struct FlowTotals(ulong Bytes, ulong Packets, ulong Flows, ulong? Distinct = null)
{
    public double this[FlowValue value] => value switch
    {
        FlowValue.Bytes => Bytes,
        FlowValue.Packets => Packets,
        FlowValue.Flows => Flows,
        _ => Distinct ?? 0,
    };
}

/// <param name="Key">For each key a <see cref="FlowAddress"/>, a ulong or a string, by the kind of its field.</param>
internal sealed record TopRow(IReadOnlyList<object> Key, FlowTotals Totals);

/// <summary>How much of a span a store could answer for. Times are Unix milliseconds.</summary>
/// <param name="RolledUpUntil">Before this, hourly roll-ups stood in for records that are gone; null if none did.</param>
/// <param name="MissingUntil">Before this, records are gone and roll-ups lack a wanted field; null if none is missing.</param>
/// <param name="SmallFlowsUntil">Before this, the roll-ups of small flows lack a wanted field; null if none does.</param>
internal readonly record struct FlowCoverage(long? RolledUpUntil, long? MissingUntil, long? SmallFlowsUntil = null);

/// <param name="Total">Of all flows in scope, not only of the rows.</param>
internal sealed record TopAnswer(IReadOnlyList<TopRow> Rows, FlowTotals Total, FlowCoverage Coverage);

/// <param name="Key">As in <see cref="TopRow"/>; null for all the rest.</param>
/// <param name="Amounts">What passed in each step.</param>
internal sealed record TimelineBand(IReadOnlyList<object>? Key, double[] Amounts);

/// <param name="Start">Unix milliseconds at which the first step begins.</param>
internal sealed record TimelineAnswer(long Start, int StepSeconds, IReadOnlyList<TimelineBand> Bands, FlowCoverage Coverage);

/// <param name="Total">How many there are on all pages.</param>
internal sealed record RecordsAnswer(IReadOnlyList<StoredFlow> Records, long Total, FlowCoverage Coverage);
