using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>Joins conditions, with no node for a single one.</summary>
internal static class Filters
{
    public static FlowFilter Nothing { get; } = new FlowFilter.Not(FlowFilter.Everything);

    public static FlowFilter All(IReadOnlyList<FlowFilter> parts) => parts.Count == 1 ? parts[0] : new FlowFilter.AllOf(parts);

    public static FlowFilter Any(IReadOnlyList<FlowFilter> parts) => parts.Count == 1 ? parts[0] : new FlowFilter.AnyOf(parts);

    public static FlowFilter Is(FlowField field, ulong number) => new FlowFilter.NumberRange(field, number, number);
}
