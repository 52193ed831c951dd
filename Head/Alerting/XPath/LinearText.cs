namespace Argus.Head.Alerting.XPath;

/// <summary>Operations on two texts, in a time that grows with the sum of their lengths and not with the product.</summary>
internal static class LinearText
{
    // Up to here the library's vectorized search wins, even in its worst case.
    private const int ShortText = 64;

    /// <summary>An ordinal search, by Knuth, Morris and Pratt.</summary>
    public static int IndexOf(string text, string part)
    {
        if (part.Length <= ShortText || part.Length >= text.Length)
        {
            return text.IndexOf(part, StringComparison.Ordinal);
        }

        var borders = new int[part.Length];
        for (var i = 1; i < part.Length; i++)
        {
            borders[i] = Extend(borders[i - 1], part[i]);
        }

        for (int i = 0, matched = 0; i < text.Length; i++)
        {
            if ((matched = Extend(matched, text[i])) == part.Length)
            {
                return i + 1 - matched;
            }
        }

        return -1;

        int Extend(int matched, char next)
        {
            while (matched > 0 && part[matched] != next)
            {
                matched = borders[matched - 1];
            }

            return part[matched] == next ? matched + 1 : 0;
        }
    }

    /// <summary>As XPath's <c>translate</c>.</summary>
    public static string Translate(string text, string from, string to)
    {
        var indexes = from.Length <= ShortText ? null : new Dictionary<char, int>();
        for (var i = 0; indexes is not null && i < from.Length; i++)
        {
            indexes.TryAdd(from[i], i);
        }

        var result = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            var index = indexes?.GetValueOrDefault(character, -1) ?? from.IndexOf(character);
            if (index < to.Length)
            {
                result.Append(index < 0 ? character : to[index]);
            }
        }

        return result.ToString();
    }
}
