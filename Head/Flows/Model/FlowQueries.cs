namespace Argus.Head.Flows.Model;

/// <summary>The flows that overlap a span of Unix milliseconds, <paramref name="To"/> excluded, and pass a filter.</summary>
internal sealed record FlowScope(long From, long To, FlowFilter Filter);

/// <summary>What is ranked. Sources and destinations count distinct addresses.</summary>
internal enum FlowValue
{
    Bytes,
    Packets,
    Flows,
    Sources,
    Destinations,
}

/// <param name="By">With no key, there is one row of totals.</param>
/// <param name="Limit">The most rows, also with a threshold.</param>
internal sealed record TopQuery(FlowScope Scope, IReadOnlyList<FlowKey> By, FlowValue Measure, int Limit)
{
    public bool IsBottom { get; init; }

    /// <summary>Keeps rows of at least this value; at the bottom, of at most this.</summary>
    public double? Threshold { get; init; }

    /// <summary>The same, as a percentage of the total.</summary>
    public double? Percent { get; init; }
}

/// <summary>Traffic in steps aligned to the epoch, for the top keys and the rest. A flow is spread over its duration.</summary>
internal sealed record TimelineQuery(FlowScope Scope, IReadOnlyList<FlowKey> By, FlowValue Measure, int Keys, int StepSeconds);

/// <summary>Records that pass the filter in either direction, the latest first, in the same order for every page.</summary>
internal sealed record RecordsQuery(FlowScope Scope, int Offset, int Limit);
