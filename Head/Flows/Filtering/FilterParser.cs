using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>Reads a filter as nfdump does: <c>not</c> binds tightest, then <c>and</c>, then <c>or</c>.</summary>
internal sealed class FilterParser(FilterWords words)
{
    public const int MaxLength = 8000;
    public const int MaxDepth = 20;

    private readonly TermReader _terms = new(words);

    /// <summary>No text is every flow.</summary>
    /// <exception cref="FilterException"/>
    public static FlowFilter Parse(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return FlowFilter.Everything;
        }

        return text.Length <= MaxLength
            ? new FilterParser(new(text)).Whole()
            : throw new FilterException($"A filter may have at most {MaxLength} characters.", MaxLength, text.Length - MaxLength);
    }

    private FlowFilter Whole()
    {
        var filter = Alternatives(0);
        return words.Next switch
        {
            { Kind: WordKind.End } => filter,
            { Keyword: ")" } stray => throw stray.Error("This ')' has no '(' before it."),
            var other => throw other.Expected("'and' or 'or'"),
        };
    }

    private FlowFilter Alternatives(int depth) => Filters.Any(Series(() => Conjunction(depth), "or", "||"));

    private FlowFilter Conjunction(int depth) => Filters.All(Series(() => Operand(depth), "and", "&&"));

    private List<FlowFilter> Series(Func<FlowFilter> read, string word, string symbol)
    {
        List<FlowFilter> parts = [read()];
        while (words.Skip(word, symbol))
        {
            parts.Add(read());
        }

        return parts;
    }

    private FlowFilter Operand(int depth)
    {
        var first = words.Next;
        if (!words.Skip("not", "!", "("))
        {
            return _terms.Read(isNegated: false);
        }

        if (depth == MaxDepth)
        {
            throw first.Error($"Parentheses and 'not' may be nested at most {MaxDepth} deep.");
        }

        if (first.Keyword != "(")
        {
            return new FlowFilter.Not(words.Next.Keyword == "flags" ? _terms.Read(isNegated: true) : Operand(depth + 1));
        }

        var inner = Alternatives(depth + 1);
        return words.Take() switch
        {
            { Keyword: ")" } => inner,
            { Kind: WordKind.End } => throw first.Error("This '(' is never closed."),
            var other => throw other.Expected("'and', 'or' or ')'"),
        };
    }
}
