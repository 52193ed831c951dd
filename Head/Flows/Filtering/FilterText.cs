using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>Writes terms that <see cref="FilterParser"/> reads.</summary>
internal static class FilterText
{
    /// <summary>The term that picks the flows of one row.</summary>
    /// <param name="value">As in <see cref="TopRow.Key"/>.</param>
    public static string Of(FlowKey key, object value) => value switch
    {
        FlowAddress address
            when (address.IsV4 ? key.V4Prefix : key.V6Prefix) is var length && length < (address.IsV4 ? 32 : 128) =>
            $"{Keywords(key.Field, isNetwork: true)} {address}/{length}",
        ulong protocol when key.Field == FlowField.Protocol => $"proto {Protocols.NameOf((byte)protocol)}",
        FieldValues.NoIcmp when key.Field is FlowField.IcmpType or FlowField.IcmpCode => "not (icmp or icmp6)",
        FieldValues.NoDirection when key.Field == FlowField.Direction => "flowdir none",
        ulong direction when key.Field == FlowField.Direction && FieldValues.NameOfDirection(direction) is { } name =>
            $"flowdir {name}",
        FlowAddress or ulong => $"{Keywords(key.Field)} {value}",
        string text when key.Label is { } label => $"{FilterKeyword.LabelPrefix}{label} {TextSyntax.OfLabel(label).Write(text)}",
        string text => $"{Keywords(key.Field)} {((TextSyntax)KeywordsFor(key.Field).First().Values).Write(text)}",
        _ => throw new ArgumentException($"A {value.GetType().Name} is no key.", nameof(value)),
    };

    /// <summary>A filter for the flows that pass both a valid filter and a term.</summary>
    public static string Narrow(string? filter, string term) => filter?.Trim() switch
    {
        null or "" => term,
        var text when FilterParser.Parse(filter) is FlowFilter.AnyOf && HasOr(text) => $"({text}) and {term}",
        var text => $"{text} and {term}",
    };

    /// <summary>The words that name a field, such as <c>src port</c>.</summary>
    public static string Keywords(FlowField field, bool isNetwork = false)
    {
        var keyword = isNetwork ? KeywordsFor(field).Last() : KeywordsFor(field).First();
        var (first, second) = keyword.IsInAndOut ? ("in ", "out ") : ("src ", "dst ");
        var side = keyword.First == field ? first : second;
        return keyword.Second is null ? keyword.Names[0] : side + keyword.Names[0];
    }

    private static IEnumerable<FilterKeyword> KeywordsFor(FlowField field) =>
        FilterKeyword.All.Where(keyword => keyword.First == field || keyword.Second == field);

    private static bool HasOr(string filter)
    {
        var words = new FilterWords(filter);
        while (words.Next is { Kind: not WordKind.End, Keyword: not ("or" or "||") })
        {
            words.Take();
        }

        return words.Next.Kind != WordKind.End;
    }
}
