using System.Text.Unicode;

namespace Argus.Eye.Shared;

/// <summary>Text as people save it, in whichever encoding their editor chose.</summary>
/// <param name="Text">The content, without a byte-order mark.</param>
/// <param name="Warning">Set when the encoding had to be guessed.</param>
internal readonly record struct SavedText(string Text, string? Warning)
{
    private const int WesternCodePage = 1252;

    /// <param name="declared">The encoding that the content names for itself; a byte-order mark overrules it.</param>
    public static SavedText Decode(ReadOnlySpan<byte> bytes, Encoding? declared = null)
    {
        if (WideEncodingOf(bytes) is { } wide)
        {
            return new(wide.GetString(bytes).TrimStart('\uFEFF'), null);
        }

        var marked = bytes.StartsWith(Encoding.UTF8.Preamble);
        if (declared is not null && !marked)
        {
            return new(declared.GetString(bytes), null);
        }

        bytes = marked ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
        if (Utf8.IsValid(bytes))
        {
            return new(Encoding.UTF8.GetString(bytes), null);
        }

        return new(
            CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!.GetString(bytes),
            $"line {FirstLineThatIsNotUtf8(bytes)} is not UTF-8, so the text was read as Windows-1252; "
            + "if letters look wrong, save it as UTF-8");
    }

    /// <summary>Finds an encoding by any of its names, legacy code pages included.</summary>
    public static Encoding? FindEncoding(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // Without a mark, the zero bytes of a leading ASCII character give UTF-16 away.
    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static int FirstLineThatIsNotUtf8(ReadOnlySpan<byte> bytes)
    {
        var number = 1;
        foreach (var line in bytes.Split((byte)'\n'))
        {
            if (!Utf8.IsValid(bytes[line]))
            {
                break;
            }

            number++;
        }

        return number;
    }
}
