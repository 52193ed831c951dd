using System.Text.RegularExpressions;

namespace Argus.Head.Platform.Configuration;

/// <summary>
/// Finds each &lt;, &amp; and ]]&gt; that was meant as text in XML that does not parse. The parser stops at the first, and speaks
/// of a name or an entity that nobody meant to write.
/// </summary>
internal static partial class UnescapedText
{
    private const int MaxProblems = 20;
    private const int MaxQuoted = 300;

    private const string Name = @"[^\W\d][\w.:-]*";
    private const string Attribute = $"""(?>\s+{Name}\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'))""";
    private const string Verbatim = @"<!--.*?(?:-->|\z)|<!\[CDATA\[.*?(?:\]\]>|\z)|<\?.*?(?:\?>|\z)";
    private const string LoneAmpersand = "&(?!(?:lt|gt|amp|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);)";

    public static List<ConfigProblem> In(string file, string text)
    {
        var (line, counted) = (1, 0);
        List<ConfigProblem> problems = [];
        foreach (var (place, start, end, stray) in Stretches(text).OrderBy(stretch => stretch.Start))
        {
            var found = stray.Matches(text[start..end]).Where(match => match.Groups["stray"].Success)
                .Select(match => (At: start + match.Index, match.Value)).ToList();
            for (var next = 0; next < found.Count && problems.Count < MaxProblems;)
            {
                var first = found[next].At;
                (line, counted) = (line + text.AsSpan(counted..first).Count('\n'), first);
                var lineStart = text.LastIndexOf('\n', first) + 1;
                var lineEnd = text.IndexOf('\n', first, end - first) is >= 0 and var feed ? feed : end;
                var onLine = found.Skip(next).TakeWhile(each => each.At < lineEnd).ToList();
                var kinds = onLine.Select(each => each.Value).Distinct().ToList();
                var cause = $"{place} holds {string.Join(" and ", kinds)}, which XML takes for markup; "
                    + $"write {string.Join(" and ", kinds.Select(Escaped))} instead";
                problems.Add(new(file, line, IsError: true, $"{cause} (column {first - lineStart + 1})")
                {
                    Correction = Correction(text, Math.Max(start, lineStart), lineEnd, onLine),
                });
                next += onLine.Count;
            }
        }

        return problems;
    }

    private static string Escaped(string stray) => stray switch { "<" => "&lt;", "&" => "&amp;", _ => "]]&gt;" };

    private static string Correction(string text, int start, int end, List<(int At, string Value)> strays)
    {
        var from = end - start > MaxQuoted ? Math.Max(start, strays[0].At - (MaxQuoted / 2)) : start;
        var to = Math.Min(end, from + MaxQuoted);
        var mended = new StringBuilder(text[from..to]);
        foreach (var (at, stray) in strays.Where(each => each.At + each.Value.Length <= to).Reverse())
        {
            mended.Remove(at - from, stray.Length).Insert(at - from, Escaped(stray));
        }

        var (before, after) = (from > start ? "…" : "", to < end ? "…" : "");
        return $"change '{before}{text[from..to].Trim()}{after}' to '{before}{mended.ToString().Trim()}{after}'".OneLine();
    }

    /// <summary>The parts that can only be meant as text, each with what is a slip in it. They do not overlap.</summary>
    private static List<(string Place, int Start, int End, Regex Stray)> Stretches(string text)
    {
        List<(string Place, int Start, int End, Regex Stray)> stretches = [];
        Dictionary<string, (int Start, int Stretches)> openedSinceEndTag = [];
        var position = 0;
        foreach (Match tag in Markup().Matches(text))
        {
            stretches.Add(("the text between elements", position, tag.Index, InLooseText()));
            position = tag.Index + tag.Length;
            if (tag.Groups["end"] is { Success: true, Value: var name })
            {
                // What starts with a tag holds elements, and a slip there is more likely a broken tag.
                if (openedSinceEndTag.TryGetValue(name, out var open) && !StartsWithTag().IsMatch(text, open.Start))
                {
                    stretches.RemoveRange(open.Stretches, stretches.Count - open.Stretches);
                    stretches.Add(($"<{name}>", open.Start, tag.Index, InValue()));
                }

                openedSinceEndTag = [];
            }
            else if (tag.Groups["start"] is { Success: true, Value: var started })
            {
                stretches.AddRange(tag.Groups["value"].Captures.Select(
                    value => ($"an attribute of <{started}>", value.Index, value.Index + value.Length, InAttribute())));
                openedSinceEndTag[started] = (position, stretches.Count);
            }
        }

        return stretches;
    }

    [GeneratedRegex($@"{Verbatim}|</(?<end>{Name})\s*>|<(?<start>(?>{Name})){Attribute}*\s*/?>", RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex($@"\G(?>\s|<!--.*?-->)*</?(?>{Name})[\s/><]", RegexOptions.Singleline)]
    private static partial Regex StartsWithTag();

    [GeneratedRegex($@"{Verbatim}|<(?>{Name})(?:\s[^<>&]*)?/>|(?<stray><|\]\]>|{LoneAmpersand})", RegexOptions.Singleline)]
    private static partial Regex InValue();

    [GeneratedRegex($"(?<stray><|{LoneAmpersand})")]
    private static partial Regex InAttribute();

    [GeneratedRegex($"(?<stray>{LoneAmpersand})")]
    private static partial Regex InLooseText();
}
