using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using CsCheck;

namespace Argus.Head.Tests.Flows.Filtering;

internal static class RandomFilters
{
    private static readonly string[] TextPieces =
    [
        "'", "\"", "\\", "`", "--", "/*", ";", ")", " OR 1=1", "\0", "\n", "\t", "%", "?", "$1", "{x}", "é", "😀", "and",
        "in", "eq", "web", "*",
    ];

    private static readonly string[] Words =
    [
        .. FilterKeyword.All.SelectMany(subject => subject.Names),
        .. "src dst in out either and or not && || ! ( ) [ ] , = != < >= gt".Split(' '),
        .. "label.a label. * *.a flags AS tcp ip6 any denied asa mask 0 80 1.5k 0x 1-2 -".Split(' '),
        .. "10.0.0.1 10/8 ::/0 ::1/129 / 255.0.0.0 fe80::1%1".Split(' '),
        .. "18446744073709551616 79228162514264337593543950335t . ' \"\" de \ud800".Split(' '),
    ];

    public static Gen<string> Text => Gen.OneOf(TextPieces).Array[0, 4].Select(pieces => string.Concat(pieces));

    /// <summary>Words of the language in any order, now and then with a stray character.</summary>
    public static Gen<string> Soup => Gen
        .Select(
            Gen.OneOf(Words),
            Gen.Frequency<string>((18, Gen.Const(" ")), (1, Gen.Const("")), (1, Gen.Char['\0', '\u024F'].Select(c => $"{c}"))),
            (word, separator) => word + separator)
        .Array[1, 6].Select(words => string.Concat(words));

    public static Gen<FlowFilter> Tree(int depth)
    {
        var leaf = Gen.Enum<FlowField>().SelectMany(Leaf);
        if (depth == 0)
        {
            return leaf;
        }

        var part = Tree(depth - 1);
        return Gen.OneOf<FlowFilter>(
            leaf, leaf, part.Select(FlowFilter (inner) => new FlowFilter.Not(inner)),
            part.Array[2, 3].Select(FlowFilter (parts) => new FlowFilter.AllOf(parts)),
            part.Array[2, 3].Select(FlowFilter (parts) => new FlowFilter.AnyOf(parts)));
    }

    public static Gen<FlowFilter> Leaf(FlowField field)
    {
        var (least, more) = (Gen.ULong[0, 127], Gen.OneOf(0UL, 100UL));
        var address = Gen.OneOf<FlowAddress>(
            Gen.UInt[0, int.MaxValue].Select(FlowAddress.V4),
            Gen.Select(Gen.ULong[1, long.MaxValue], least, (high, low) => new FlowAddress(high, low)));
        return field switch
        {
            FlowField.ServerName => Text.Select(FlowFilter (text) => new FlowFilter.TextIs(field, text.ToLowerInvariant())),
            FlowField.Labels => Text.Select(FlowFilter (text) => new FlowFilter.TextIs(field, text, "a_b-c")),

            // Two letters would be taken for a country, and put in capitals.
            >= FlowField.SourceCountry => Text.Select(FlowFilter (text) =>
                new FlowFilter.TextIs(field, text.Length != 2 && !text.All(char.IsAsciiLetter) ? text : "")),
            >= FlowField.SourcePort =>
                Gen.Select(least, more, FlowFilter (first, count) => new FlowFilter.NumberRange(field, first, first + count)),
            _ => Gen.Select(address, more, FlowFilter (first, count) =>
                new FlowFilter.AddressRange(field, first, first with { Low = first.Low + count })),
        };
    }
}
