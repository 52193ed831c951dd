namespace Argus.Head.Flows.Model;

/// <summary>The flows that overlap a span of Unix milliseconds, <paramref name="To"/> excluded, and pass a filter.</summary>
internal sealed record FlowScope(long From, long To, FlowFilter Filter);

internal enum FlowMeasure
{
    Bytes,
    Packets,
    Flows,
    DistinctSources,
    DistinctDestinations,
}

/// <param name="By">With no key, there is one row of totals.</param>
/// <param name="Limit">The most rows, also with a threshold.</param>
internal sealed record TopQuery(FlowScope Scope, IReadOnlyList<FlowKey> By, FlowMeasure Measure, int Limit)
{
    public bool IsBottom { get; init; }

    /// <summary>Keeps rows of at least this value; at the bottom, of at most this.</summary>
    public double? Threshold { get; init; }

    /// <summary>The same, as a percentage of the total.</summary>
    public double? Percent { get; init; }
}

/// <summary>
/// Traffic in steps aligned to the epoch, for the top keys and the rest, with each flow spread over its duration.
/// </summary>
internal sealed record TimelineQuery(FlowScope Scope, IReadOnlyList<FlowKey> By, FlowMeasure Measure, int Keys, int StepSeconds);

/// <summary>
/// Records of which either direction passes the filter, the latest first, in an order that is the same for every page.
/// </summary>
internal sealed record RecordsQuery(FlowScope Scope, int Offset, int Limit);
