using System.Text;

namespace Argus.Eye.Shared;

/// <summary>Makes text from outside fit for XML or for a terminal.</summary>
internal static class SafeText
{
    /// <summary>Replaces the characters that XML cannot hold.</summary>
    public static string ForXml(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
            ? Replace(text, rune => rune.Value is (< ' ' and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF)
            : text;

    /// <summary>One line of at most <paramref name="maxLength"/> characters, without control characters.</summary>
    public static string OneLine(string text, int maxLength)
    {
        var line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return Replace(line.Length > maxLength ? line[..(maxLength - 1)] + "…" : line, Rune.IsControl);
    }

    // Enumerating runes also replaces half of a surrogate pair.
    private static string Replace(string text, Func<Rune, bool> isUnfit)
    {
        var result = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            result.Append((isUnfit(rune) ? Rune.ReplacementChar : rune).ToString());
        }

        return result.ToString();
    }
}
