namespace Argus.Eye.Shared;

/// <summary>Makes text from outside fit for XML or for a terminal.</summary>
internal static partial class SafeText
{
    private const char Replacement = '\uFFFD';

    /// <summary>Replaces the characters that XML cannot hold.</summary>
    public static string ForXml(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
        ? Replace(WithoutHalfPairs(text), c => c is (< ' ' and not ('\t' or '\n' or '\r')) or '\uFFFE' or '\uFFFF', Replacement)
        : text;

    /// <summary>Replaces each line break and control character. Names and alert keys rely on the rest staying as it is.</summary>
    public static string OneLine(this string text, char substitute = ' ') =>
        Replace(text, c => char.IsControl(c) || c is '\u2028' or '\u2029', substitute);

    /// <summary>One line of at most <paramref name="maxLength"/> characters, with single spaces between its words.</summary>
    public static string Excerpt(string text, int maxLength)
    {
        var line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return OneLine(WithoutHalfPairs(line.Length > maxLength ? line[..(maxLength - 1)] + "…" : line), Replacement);
    }

    /// <summary>Removes the sequences that set a terminal's colours or move its cursor.</summary>
    public static string WithoutColours(string text) => Colours().Replace(text, "");

    [GeneratedRegex(@"\e(\[[0-9;:?]*[A-Za-z]|\(B)")]
    private static partial Regex Colours();

    // The encoder replaces half of a surrogate pair.
    private static string WithoutHalfPairs(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));

    private static string Replace(string text, Func<char, bool> isUnfit, char substitute)
    {
        char[]? replaced = null;
        for (var index = 0; index < text.Length; index++)
        {
            if (isUnfit(text[index]))
            {
                (replaced ??= text.ToCharArray())[index] = substitute;
            }
        }

        return replaced is null ? text : new(replaced);
    }
}
