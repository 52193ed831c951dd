using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Tests.Flows.Filtering;

internal sealed class RandomFilters(int seed)
{
    private static readonly string[] TextPieces =
    [
        "'", "\"", "\\", "`", "--", "/*", ";", ")", " OR 1=1", "\0", "\n", "\t", "%", "?", "$1", "{x}", "é", "😀", "and",
        "in", "eq", "web",
    ];

    private static readonly string[] Words =
    [
        .. FilterKeyword.All.SelectMany(subject => subject.Names),
        .. "src dst in out either and or not && || ! ( ) [ ] , = != < >= gt flags AS tcp ip6 any denied asa mask 0 80 1.5k 0x 1-2 -".Split(' '),
        .. "10.0.0.1 10/8 ::/0 ::1/129 / 255.0.0.0 fe80::1%1 18446744073709551616 79228162514264337593543950335t . ' \"\" de \ud800".Split(' '),
    ];

    private readonly Random _random = new(seed);

    public string Text() => string.Concat(_random.GetItems(TextPieces, _random.Next(5)));

    /// <summary>Words of the language in any order, now and then with a stray character.</summary>
    public string Soup() => string.Concat(_random.GetItems(Words, _random.Next(1, 7))
        .Select(word => word + _random.Next(20) switch { 0 => "", 1 => ((char)_random.Next(0x250)).ToString(), _ => " " }));

    public FlowFilter Tree(int depth) => (depth == 0 ? 3 : _random.Next(5)) switch
    {
        0 => new FlowFilter.AllOf(Parts(depth)),
        1 => new FlowFilter.AnyOf(Parts(depth)),
        2 => new FlowFilter.Not(Tree(depth - 1)),
        _ => Leaf(_random.GetItems(Enum.GetValues<FlowField>(), 1)[0]),
    };

    public FlowFilter Leaf(FlowField field)
    {
        if (field >= FlowField.SourceCountry)
        {
            // Two letters would be taken for a country, and put in capitals.
            return new FlowFilter.TextIs(field, Text() is { Length: not 2 } text && !text.All(char.IsAsciiLetter) ? text : "");
        }

        var (least, more) = ((ulong)_random.Next(128), (ulong)_random.Next(2) * 100);
        var address = _random.Next(2) == 0
            ? FlowAddress.V4((uint)_random.Next())
            : new((ulong)_random.NextInt64(1, long.MaxValue), least);
        return field >= FlowField.SourcePort
            ? new FlowFilter.NumberRange(field, least, least + more)
            : new FlowFilter.AddressRange(field, address, address with { Low = address.Low + more });
    }

    private FlowFilter[] Parts(int depth) => [.. Enumerable.Range(0, _random.Next(2, 4)).Select(_ => Tree(depth - 1))];
}
