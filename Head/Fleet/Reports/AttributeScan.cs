namespace Argus.Head.Fleet.Reports;

/// <summary>Finds an element with too many attributes before the XML reader, which takes quadratic time for them.</summary>
internal static class AttributeScan
{
    private const int ShortestAttribute = 5;

    /// <summary>The offset of the first such element, or -1. Whatever is malformed is left for the reader to explain.</summary>
    public static int FindCrowded(ReadOnlySpan<char> xml, int most)
    {
        if (xml.Length < most * ShortestAttribute || xml.Count('=') <= most)
        {
            return -1;
        }

        for (var rest = After(xml, "<"); !rest.IsEmpty; rest = After(rest, "<"))
        {
            var start = xml.Length - rest.Length;
            if (rest[0] is '!' or '?')
            {
                rest = After(rest, rest switch { ['!', '-', ..] => "-->", ['!', '[', ..] => "]]>", _ => "?>" });
                continue;
            }

            for (var count = 1; rest.IndexOfAny('"', '\'', '>') is >= 0 and var at && rest[at] != '>'; count++)
            {
                if (count > most)
                {
                    return start;
                }

                rest = After(rest[(at + 1)..], rest.Slice(at, 1));
            }

            rest = After(rest, ">");
        }

        return -1;
    }

    private static ReadOnlySpan<char> After(ReadOnlySpan<char> text, ReadOnlySpan<char> mark) =>
        text.IndexOf(mark) is >= 0 and var at ? text[(at + mark.Length)..] : [];
}
