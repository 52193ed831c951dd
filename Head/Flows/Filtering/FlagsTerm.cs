using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>nfdump's <c>flags</c>, which holds only for TCP.</summary>
internal static class FlagsTerm
{
    private const string LettersByBit = "fsrpauec";
    private const ulong Classic = 0x3F;
    private const ulong Tcp = 6;

    /// <param name="isNegated">As in nfdump, <c>flags AF</c> asks for both flags, and <c>not flags AF</c> for neither.</param>
    public static FlowFilter Read(FilterWords words, bool isNegated) =>
        Filters.All([Filters.Is(FlowField.Protocol, Tcp), Flags(words, isNegated)]);

    private static FlowFilter Flags(FilterWords words, bool isNegated)
    {
        words.Skip("=", "==", "eq");
        var number = NumberSyntax.UpTo(byte.MaxValue);
        if ((words.Next.Keyword is [>= '0' and <= '9', ..] ? number.Read(words) : number.ReadComparison(words)) is { } condition)
        {
            return condition(FlowField.TcpFlags);
        }

        var word = words.Take();
        if (word.Keyword is "" || word.Keyword.Any(letter => letter != 'x' && !LettersByBit.Contains(letter)))
        {
            throw word.Expected("TCP flags out of A, S, F, R, P, U, E, C and X");
        }

        var bits = word.Keyword.Aggregate(
            0UL, (all, letter) => all | (letter == 'x' ? Classic : 1UL << LettersByBit.IndexOf(letter)));
        List<FlowFilter> each = [.. Enumerable.Range(0, LettersByBit.Length)
            .Where(bit => (bits >> bit & 1) == 1)
            .Select(bit => new FlowFilter.HasBits(FlowField.TcpFlags, 1UL << bit))];
        return isNegated ? Filters.Any(each) : Filters.All(each);
    }
}
