using System.Runtime.InteropServices;

namespace Argus.Eye.Probes.Logs;

/// <summary>How a file's bytes make lines: as UTF-8, or as UTF-16 in either order.</summary>
/// <param name="wideNewline">As the processor reads its two bytes; 0 for UTF-8.</param>
internal sealed class LogEncoding(Encoding encoding, char wideNewline)
{
    /// <summary>The bytes of a newline.</summary>
    public int Unit => wideNewline == 0 ? 1 : 2;

    public static LogEncoding Of(ReadOnlySpan<byte> head)
    {
        LogEncoding? wide = head switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => new(Encoding.Unicode, '\n'),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => new(Encoding.BigEndianUnicode, '\u0A00'),
            _ => null,
        };

        // Junk can begin like UTF-16, but its newlines give it away.
        return wide is not null && (wide.FirstNewline(head) >= 0 || !head[..^1].Contains((byte)'\n'))
            ? wide
            : new(Encoding.UTF8, '\0');
    }

    /// <summary>Negative if there is none.</summary>
    public int FirstNewline(ReadOnlySpan<byte> bytes) =>
        Unit == 1 ? bytes.IndexOf((byte)'\n') : 2 * MemoryMarshal.Cast<byte, char>(bytes).IndexOf(wideNewline);

    public int LastNewline(ReadOnlySpan<byte> bytes) =>
        Unit == 1 ? bytes.LastIndexOf((byte)'\n') : 2 * MemoryMarshal.Cast<byte, char>(bytes).LastIndexOf(wideNewline);

    public string Decode(ReadOnlySpan<byte> line) => encoding.GetString(line).TrimStart('\uFEFF', '\0').TrimEnd('\r');
}
