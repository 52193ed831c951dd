using System.Xml;

namespace Argus.Eye.Shared;

/// <summary>The one way in for XML from outside: any encoding, leading blank lines, and no DTD.</summary>
internal static partial class SavedXml
{
    private const int DeclarationSearchBytes = 512;

    /// <summary>
    /// Decodes a document and blanks out its XML declaration, which may then follow empty lines and can no longer
    /// contradict the encoding. Lines and columns stay as they were.
    /// </summary>
    /// <exception cref="XmlException">The declaration names an unknown encoding.</exception>
    public static SavedText Decode(ReadOnlySpan<byte> bytes)
    {
        var saved = SavedText.Decode(bytes, DeclaredLegacyEncoding(bytes));
        var declaration = Declaration().Match(saved.Text);
        if (!declaration.Success)
        {
            return saved;
        }

        var blank = string.Concat(declaration.Value.Select(c => c is '\r' or '\n' ? c : ' '));
        return saved with { Text = string.Concat(blank, saved.Text.AsSpan(declaration.Length)) };
    }

    public static XmlReaderSettings ReaderSettings() => new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    /// <summary>Restates a parser's error in <paramref name="text"/> for the person who wrote it.</summary>
    public static XmlProblem Explain(XmlException error, string text)
    {
        // The parser gives no position for a DTD, and advice meant for programmers.
        if (error.LineNumber == 0 && text.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and var doctype)
        {
            var before = text.AsSpan(0, doctype);
            return new(before.Count('\n') + 1, doctype - before.LastIndexOf('\n'), "a DTD (<!DOCTYPE ...>) is not allowed");
        }

        var cause = PositionSuffix().Replace(error.Message, "");
        return new(Math.Max(error.LineNumber, 1), Math.Max(error.LinePosition, 1), cause);
    }

    /// <summary>The code page that a declaration names; null for Unicode or none.</summary>
    public static Encoding? DeclaredLegacyEncoding(ReadOnlySpan<byte> bytes)
    {
        var start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, DeclarationSearchBytes)]);
        if (EncodingName().Match(Declaration().Match(start).Value) is not { Success: true } match)
        {
            return null;
        }

        // Editors convert files and leave the declaration behind, so the bytes decide among Unicode's encodings.
        var name = match.Groups[1].Value;
        if (name.StartsWith("utf", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith("ascii", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return SavedText.FindEncoding(name)
            ?? throw new XmlException($"the encoding '{name}' is not known; save the text as UTF-8");
    }

    [GeneratedRegex(@"\A\s*<\?xml\s[^>]*\?>")]
    private static partial Regex Declaration();

    [GeneratedRegex("""encoding\s*=\s*["']([^"']+)["']""")]
    private static partial Regex EncodingName();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex PositionSuffix();
}

internal sealed record XmlProblem(int Line, int Column, string Cause)
{
    public override string ToString() => $"line {Line}, column {Column}: {Cause}";
}
