using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Tests.Flows.Filtering;

/// <summary>
/// Writes a filter with every node in its own parentheses, so that two filters are the same if their texts are.
/// </summary>
internal static class FilterPrinter
{
    public static string Print(FlowFilter filter) => filter switch
    {
        FlowFilter.AllOf { Parts: [] } => "any",
        FlowFilter.AllOf all => $"({string.Join(" and ", all.Parts.Select(Print))})",
        FlowFilter.AnyOf any => $"({string.Join(" or ", any.Parts.Select(Print))})",
        FlowFilter.Not not => $"not {Print(not.Part)}",
        FlowFilter.AddressRange range => Range(range.Field, range.First, range.Last),
        FlowFilter.NumberRange range => Range(range.Field, range.Least, range.Most),
        FlowFilter.HasBits bits => $"bit {bits.Bits}",
        FlowFilter.TextIs text => FilterText.Of(new(text.Field, Label: text.Label), text.Text),
        FlowFilter.TextLike like => $"{like.Label ?? FilterText.Keywords(like.Field)} like {string.Join('…', like.Parts)}",
        _ => throw new ArgumentException(filter.ToString()),
    };

    private static string Range(FlowField field, object first, object last) =>
        $"{FilterText.Keywords(field)} {first}{(first.Equals(last) ? "" : $"-{last}")}";
}
