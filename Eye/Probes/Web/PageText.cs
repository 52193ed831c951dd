using System.Text.Unicode;

namespace Argus.Eye.Probes.Web;

/// <summary>A body as the text that a browser would show.</summary>
/// <param name="UnknownCharset">Set if the body is not UTF-8 and names only a character set that is not known.</param>
internal sealed partial record PageText(string Text, string? UnknownCharset = null)
{
    // Browsers look at 1 KiB first, but start again when they meet a later meta element.
    private const int MaxSniffedBytes = 64 << 10;

    /// <summary>A byte-order mark counts first, then the header, then what the document says of itself.</summary>
    public static PageText Decode(ReadOnlySpan<byte> body, string contentType)
    {
        if (MarkedEncoding(body) is { } marked)
        {
            return new(marked.GetString(body).TrimStart('\uFEFF'));
        }

        var sent = CharsetIn(contentType);
        if (sent is not null && Charsets.Find(sent) is { } encoding)
        {
            return new(encoding.GetString(body));
        }

        var start = Encoding.Latin1.GetString(body[..Math.Min(body.Length, MaxSniffedBytes)]);
        var isMarkup = start.AsSpan().TrimStart().StartsWith('<')
            || contentType.Contains("html", StringComparison.OrdinalIgnoreCase);
        var labels = isMarkup ? OwnLabels(start).ToList() : [];
        if (labels.Select(Charsets.Find).FirstOrDefault(each => each is not null) is { } own)
        {
            // A label that could be read as ASCII is not in UTF-16, whatever it says.
            return new((own is UnicodeEncoding or UTF32Encoding ? Encoding.UTF8 : own).GetString(body));
        }

        var text = Encoding.UTF8.GetString(body);
        if (Utf8.IsValid(body))
        {
            return new(text);
        }

        // A stray byte does not make a UTF-8 page a Western one.
        var hasUtf8 = text.Any(each => each is > '\x7F' and not '\uFFFD');
        return new(hasUtf8 ? text : Charsets.Find("windows-1252")!.GetString(body), sent ?? labels.FirstOrDefault());
    }

    public static string? AsUtf8(ReadOnlySpan<byte> body) => Utf8.IsValid(body) ? Encoding.UTF8.GetString(body) : null;

    private static Encoding? MarkedEncoding(ReadOnlySpan<byte> body) => body switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [(byte)'<', 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, (byte)'<', 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string? CharsetIn(string contentType) =>
        CharsetParameter().Match(contentType) is { Success: true } match ? match.Groups[1].Value : null;

    private static IEnumerable<string> OwnLabels(string markup)
    {
        foreach (var tag in Declaration().Matches(markup).Where(match => match.Groups["attributes"].Success))
        {
            Dictionary<string, string> attributes = new(StringComparer.OrdinalIgnoreCase);
            foreach (Match attribute in Attribute().Matches(tag.Groups["attributes"].Value))
            {
                attributes.TryAdd(attribute.Groups[1].Value, attribute.Groups[2].Value.Trim('"', '\'').Trim());
            }

            var isPragma = "content-type".Equals(attributes.GetValueOrDefault("http-equiv"), StringComparison.OrdinalIgnoreCase);
            var label = attributes.GetValueOrDefault(tag.Value[1] == '?' ? "encoding" : "charset")
                ?? (isPragma ? CharsetIn(tag.Value) : null);
            if (label is { Length: > 0 })
            {
                yield return label;
            }
        }
    }

    [GeneratedRegex("""charset\s*=[\s"']*([-\w.:]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex CharsetParameter();

    // Comments and scripts match too, so that a tag inside one is passed over.
    [GeneratedRegex(
        @"<!--.*?(?:-->|\z)|<script\b.*?(?:</script|\z)|<(?:meta|\?xml)[\s/](?<attributes>[^>]{0,1000})",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Declaration();

    [GeneratedRegex("""(?<![-\w])([-\w]+)\s*=\s*("[^"]*"|'[^']*'|[^\s/]*)""")]
    private static partial Regex Attribute();
}
