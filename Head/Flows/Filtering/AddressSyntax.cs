using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>An address, a network or a range of addresses.</summary>
/// <param name="isNetwork">Also takes a netmask as a further word, and tcpdump's <c>10.1</c> for 10.1.0.0/16.</param>
internal sealed class AddressSyntax(bool isNetwork) : IValueSyntax
{
    private static readonly UInt128 FirstV4 = Number(FlowAddress.V4(0));
    private static readonly UInt128 LastV4 = Number(FlowAddress.V4(uint.MaxValue));

    public static AddressSyntax Hosts { get; } = new(isNetwork: false);

    public static AddressSyntax Networks { get; } = new(isNetwork: true);

    public static FlowFilter V4 { get; } = Between(FirstV4, LastV4)(FlowField.Source);

    // The address 0 stands for none.
    public static FlowFilter V6 { get; } = Between(1, UInt128.MaxValue)(FlowField.Source);

    public Condition Read(FilterWords words)
    {
        var word = words.Take();
        if (word.Text.Split('-') is [var from, var to] && Parse(from) is { } first && Parse(to) is { } last)
        {
            return first <= last && from.Contains(':') == to.Contains(':')
                ? Between(first, last)
                : throw word.Expected("a range from a lower to a higher address of one family");
        }

        var parts = word.Text.Split('/', 2);
        var longest = parts[0].Contains(':') ? 128 : 32;
        var leftOut = isNetwork && longest == 32 ? Math.Max(0, 3 - parts[0].Count('.')) : 0;
        var address = Parse(parts[0] + string.Concat(Enumerable.Repeat(".0", leftOut))) ?? throw word.Expected(
            "an address or a network such as 10.0.0.0/8" + (word.Text.Any(char.IsLetter) ? " (names are not looked up)" : ""));
        var length = parts switch
        {
            [_, var prefix] => PrefixLength(word, prefix, longest),
            _ when isNetwork && longest == 32 && HasMask(words) => MaskLength(words.Take()),
            _ => longest - (8 * leftOut),
        };
        var hostBits = longest - length == 128 ? UInt128.MaxValue : (UInt128.One << (longest - length)) - 1;
        return Between(address & ~hostBits, address | hostBits);
    }

    private static bool HasMask(FilterWords words) =>
        words.Skip("mask") || words.Next.Keyword.StartsWith("255.", StringComparison.Ordinal);

    private static int PrefixLength(FilterWord word, string text, int longest) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var length) && length <= longest
            ? length
            : throw word.Expected($"a prefix length from 0 to {longest} after the '/'");

    private static int MaskLength(FilterWord word) =>
        !word.Text.Contains(':') && Parse(word.Text) is { } mask
        && uint.LeadingZeroCount(~(uint)mask) == uint.PopCount((uint)mask)
            ? (int)uint.PopCount((uint)mask)
            : throw word.Expected("a netmask such as 255.255.0.0");

    // IPv4 is stored inside IPv6's range, and an IPv6 network around it must not take it in.
    private static Condition Between(UInt128 first, UInt128 last) => first < FirstV4 && last > LastV4
        ? field => Filters.Any([Between(first, FirstV4 - 1)(field), Between(LastV4 + 1, last)(field)])
        : field => new FlowFilter.AddressRange(field, Address(first), Address(last));

    private static UInt128? Parse(string text) =>
        !text.Contains('%') && FlowAddress.ParseIP(text) is { } address ? Number(FlowAddress.From(address)) : null;

    private static UInt128 Number(FlowAddress address) => new(address.High, address.Low);

    private static FlowAddress Address(UInt128 number) => new((ulong)(number >> 64), (ulong)number);
}
