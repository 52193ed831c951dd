using System.Text.RegularExpressions;

namespace Argus.Head.Flows.Filtering;

/// <summary>A filter cut into words, and how far they have been read.</summary>
internal sealed partial class FilterWords(string text)
{
    private readonly List<FilterWord> _words = [.. Word().Matches(text).Select(WordOf), new(WordKind.End, "", text.Length, 0)];
    private int _next;

    public FilterWord Next => Peek(0);

    public FilterWord Peek(int ahead) => _words[Math.Min(_next + ahead, _words.Count - 1)];

    public FilterWord Take() => _words[Math.Min(_next++, _words.Count - 1)];

    /// <summary>Takes the next word if it is one of these.</summary>
    public bool Skip(params ReadOnlySpan<string> keywords)
    {
        var found = keywords.Contains(Next.Keyword);
        _next += found ? 1 : 0;
        return found;
    }

    private static FilterWord WordOf(Match match)
    {
        if (match.Groups["quote"].Value is not [_] quote)
        {
            return new(match.Groups["symbol"].Success ? WordKind.Symbol : WordKind.Bare, match.Value, match.Index, match.Length);
        }

        return match.Groups["closing"].Success
            ? new(WordKind.Quoted, match.Value[1..^1].Replace(quote + quote, quote), match.Index, match.Length)
            : throw new FilterException($"Expected a closing {quote} for this text.", match.Index, match.Length);
    }

    // A quote is escaped by doubling it, which leaves the backslash of DOMAIN\user alone.
    [GeneratedRegex(
        """
        (?<quote>["']) (\k<quote>{2} | (?!\k<quote>).)* (?<closing>\k<quote>)?
        | (?<symbol> && | \|\| | [=!<>]= | [()\[\],!<>=&|])
        | [^\s"'()\[\],!<>=&|]+
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Word();
}
