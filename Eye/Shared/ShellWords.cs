namespace Argus.Eye.Shared;

/// <summary>Splits a line into words with a shell's quotes and comments, and none of its expansions.</summary>
internal static class ShellWords
{
    /// <param name="backslashEscapes">False on Windows, where paths are full of backslashes.</param>
    /// <exception cref="FormatException">A quote is left open, or the line is not text.</exception>
    public static string[] Split(string line, bool backslashEscapes)
    {
        if (line.Contains('\0'))
        {
            throw new FormatException("this is not text: it holds a zero byte");
        }

        var words = new List<string>();

        // Joining files leaves a byte-order mark at the start of a line.
        var rest = line.AsSpan().TrimStart('\uFEFF').TrimStart();
        while (rest is [not '#', ..])
        {
            words.Add(TakeWord(ref rest, backslashEscapes));
            rest = rest.TrimStart();
        }

        return [.. words];
    }

    private static string TakeWord(ref ReadOnlySpan<char> rest, bool backslashEscapes)
    {
        var word = new StringBuilder();
        char? quote = null;
        for (; rest is [var next, ..] && (quote is not null || !char.IsWhiteSpace(next)); rest = rest[1..])
        {
            if (backslashEscapes && rest is ['\\', var escaped, ..] && IsEscapable(escaped, quote))
            {
                word.Append(escaped);
                rest = rest[1..];
            }
            else if (next == quote || (quote is null && next is '"' or '\''))
            {
                quote = quote is null ? next : null;
            }
            else
            {
                word.Append(next);
            }
        }

        return quote is null ? word.ToString() : throw new FormatException($"the quote {quote} is never closed");
    }

    // Any other backslash stays, so that a regular expression such as ^eth\d needs no quotes.
    private static bool IsEscapable(char character, char? quote) => quote switch
    {
        null => character is '"' or '\'' or '\\' or '#' || char.IsWhiteSpace(character),
        '"' => character is '"' or '\\',
        _ => false,
    };
}
