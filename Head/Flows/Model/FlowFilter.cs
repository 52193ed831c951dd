using Argus.Eye.Contracts.Flows;

namespace Argus.Head.Flows.Model;

/// <summary>A condition on one direction of a flow. It holds only typed values, so no text of a user's becomes SQL.</summary>
internal abstract record FlowFilter
{
    public static FlowFilter Everything { get; } = new AllOf([]);

    internal sealed record AllOf(IReadOnlyList<FlowFilter> Parts) : FlowFilter;

    internal sealed record AnyOf(IReadOnlyList<FlowFilter> Parts) : FlowFilter;

    internal sealed record Not(FlowFilter Part) : FlowFilter;

    /// <summary>Both ends are included.</summary>
    internal sealed record AddressRange(FlowField Field, FlowAddress First, FlowAddress Last) : FlowFilter;

    /// <inheritdoc cref="AddressRange"/>
    internal sealed record NumberRange(FlowField Field, ulong Least, ulong Most) : FlowFilter;

    internal sealed record HasBits(FlowField Field, ulong Bits) : FlowFilter;

    /// <summary>The empty text stands for none.</summary>
    /// <param name="Label">As in <see cref="FlowKey"/>.</param>
    internal sealed record TextIs(FlowField Field, string Text, string? Label = null) : FlowFilter;

    /// <summary>There is a text, and it is these parts with anything between them.</summary>
    internal sealed record TextLike(FlowField Field, IReadOnlyList<string> Parts, string? Label = null) : FlowFilter;
}
