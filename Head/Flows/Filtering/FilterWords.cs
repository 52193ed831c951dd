namespace Argus.Head.Flows.Filtering;

/// <summary>A filter cut into words, and how far they have been read.</summary>
internal sealed class FilterWords
{
    private const string SymbolCharacters = "()[],!<>=&|";

    private static readonly string[] Pairs = ["&&", "||", "==", "!=", "<=", ">="];

    private readonly List<FilterWord> _words = [];
    private int _next;

    public FilterWords(string text)
    {
        var at = 0;
        while (at < text.Length)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            _words.Add(text[at] switch
            {
                var first when IsQuote(first) => Quoted(text, at),
                var first when SymbolCharacters.Contains(first) => Symbol(text, at),
                _ => Bare(text, at),
            });
            at += _words[^1].Length;
        }

        _words.Add(new(WordKind.End, "", text.Length, 0));
    }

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

    private static bool IsQuote(char character) => character is '"' or '\'';

    private static FilterWord Symbol(string text, int start)
    {
        var symbol = Array.Find(Pairs, pair => text.AsSpan(start).StartsWith(pair)) ?? text[start].ToString();
        return new(WordKind.Symbol, symbol, start, symbol.Length);
    }

    private static FilterWord Bare(string text, int start)
    {
        var end = start;
        while (end < text.Length && !char.IsWhiteSpace(text[end]) && !IsQuote(text[end]) && !SymbolCharacters.Contains(text[end]))
        {
            end++;
        }

        return new(WordKind.Bare, text[start..end], start, end - start);
    }

    // A quote is escaped by doubling it, which leaves the backslash of DOMAIN\user alone.
    private static FilterWord Quoted(string text, int start)
    {
        var (quote, content) = (text[start], new StringBuilder());
        for (var at = start + 1; at < text.Length; at++)
        {
            if (text[at] == quote && (++at == text.Length || text[at] != quote))
            {
                return new(WordKind.Quoted, content.ToString(), start, at - start);
            }

            content.Append(text[at]);
        }

        throw new FilterException($"Expected a closing {quote} for this text.", start, text.Length - start);
    }
}
