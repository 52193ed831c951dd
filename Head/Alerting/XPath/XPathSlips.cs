namespace Argus.Head.Alerting.XPath;

/// <summary>Says what is wrong with an XPath and how to mend it. System.Xml says only that it has "an invalid token".</summary>
internal static class XPathSlips
{
    private const int Context = 30;

    // Longer ones first.
    private static readonly (string Typed, string Meant)[] Spellings =
    [
        ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "and"), ("&quot;", "\""), ("&apos;", "'"), ("&&", "and"), ("&", "and"),
        ("||", "or"), ("==", "="), ("<>", "!="), ("=>", ">="), ("=<", "<="), ("≥", ">="), ("≤", "<="), ("≠", "!="),
        ("‘", "'"), ("’", "'"), ("“", "\""), ("”", "\""),
    ];

    /// <summary>The first slip in an XPath that does not compile; null if it is of no known kind.</summary>
    public static string? In(string xpath)
    {
        var tokens = XPathTerm.Tokens(xpath);
        return tokens.Select(token => Misspelt(xpath, token.Text, token.Start)).FirstOrDefault(slip => slip is not null)
            ?? Misplaced(xpath, tokens);
    }

    private static string? Misplaced(string xpath, List<(string Text, int Start)> tokens)
    {
        Stack<(string Text, int Start)> open = [];
        var followsOperand = false;
        foreach (var (index, (text, start)) in tokens.Index())
        {
            var isCloser = text is ")" or "]";
            var isOperator = XPathTerm.IsSymbol(text) || (followsOperand && XPathTerm.IsWord(text));
            var previous = index > 0 ? tokens[index - 1].Text : null;
            if (isCloser && !(open.TryPeek(out var opener) && CloserOf(opener.Text) == text))
            {
                return open.TryPeek(out var other)
                    ? $"the {other.Text} {After(xpath, other.Start)} is closed by {text}; add {CloserOf(other.Text)} before that"
                    : $"the {text} {After(xpath, start)} closes nothing; remove it, or add its {(text == ")" ? "(" : "[")}";
            }

            var isCall = text == ")" && previous == "(" && index > 1 && char.IsLetter(tokens[index - 2].Text[0]);
            if ((isCloser || isOperator) && !followsOperand && !isCall && !IsRoot(tokens, index - 1))
            {
                return $"something is missing before the {text} {After(xpath, start)}; add a name or a value there";
            }

            if (followsOperand && !isCloser && !isOperator && text is not ("(" or "[" or "/" or "//" or "::"))
            {
                return Unexpected(xpath, previous!, text, start);
            }

            if (text is "(" or "[")
            {
                open.Push((text, start));
            }
            else if (isCloser)
            {
                open.Pop();
            }

            followsOperand = !isOperator && text is not ("(" or "[" or "/" or "//" or "::" or "@" or "-");
        }

        var closers = string.Concat(open.Select(each => CloserOf(each.Text)));
        return tokens switch
        {
            [] => "it is empty; write a path such as used-percent",
            [.., var (last, _)] when !followsOperand && !IsRoot(tokens, tokens.Count - 1) =>
                $"it stops after {last}; add a name or a value{(open.Count > 0 ? $", and then {closers}" : "")}",
            _ when open.TryPeek(out var inner) =>
                $"the {inner.Text} {After(xpath, inner.Start)} is never closed; add {closers} where it ends",
            _ => null,
        };
    }

    private static string? Misspelt(string xpath, string text, int start) =>
        Spellings.FirstOrDefault(each => xpath.AsSpan(start).StartsWith(each.Typed)) is ({ } typed, var meant)
            ? $"XPath has no {typed}; write {meant} instead"
            : text switch
            {
                "'" or "\"" => $"the {text} {After(xpath, start)} is never closed; add {text} where that text ends",
                "!" => "XPath has no !; write not(…) or != instead",
                _ => null,
            };

    private static string Unexpected(string xpath, string previous, string text, int start) => text switch
    {
        _ when XPathTerm.IsWord(text.ToLowerInvariant()) => $"write {text} in lower case",
        _ when char.IsAsciiDigit(previous[^1]) && !char.IsLetter(previous[0]) && (text == "%" || char.IsLetter(text[0])) =>
            $"{text.Shortened(Context)} cannot follow {previous.Shortened(Context)}; write a plain number with no unit",
        _ => $"{text.Shortened(Context)} cannot stand {After(xpath, start)}; "
            + "put an operator such as and or = before it, or quotes around a text",
    };

    // A slash alone is a whole path.
    private static bool IsRoot(List<(string Text, int Start)> tokens, int index) =>
        index >= 0 && tokens[index].Text == "/"
        && (index == 0 || tokens[index - 1].Text is "(" or "[" || XPathTerm.IsSymbol(tokens[index - 1].Text));

    private static string CloserOf(string opener) => opener == "(" ? ")" : "]";

    private static string After(string xpath, int offset) => xpath[..offset].TrimEnd() switch
    {
        "" => "at its start",
        { Length: > Context } before => $"after '…{before[^Context..]}'",
        var before => $"after '{before}'",
    };
}
