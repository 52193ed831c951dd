namespace Argus.Eye.Flows.Applications.Names;

/// <summary>Reads the header and the first question of a DNS message (RFC 1035).</summary>
internal static class DnsMessage
{
    private const int HeaderLength = 12;
    private const int LongestLabel = 63;
    private const int LongestName = 255;

    /// <summary>Whether it has a sound header and a sound first question.</summary>
    public static bool HasQuestion(ReadOnlySpan<byte> bytes, bool isTcp) => !QuestionName(bytes, isTcp).IsEmpty;

    /// <summary>Whether these bytes of a TCP stream could end within the first question.</summary>
    public static bool MayBeCut(ReadOnlySpan<byte> stream) =>
        stream is [_, _, _, _, _, _, 0, 1, ..] && stream.Length < 2 + HeaderLength + LongestName + 4;

    public static NameSearch SearchQuestion(ReadOnlySpan<byte> bytes, bool isTcp, Span<byte> scratch)
    {
        var labels = QuestionName(bytes, isTcp);
        if (labels.IsEmpty)
        {
            return NameSearch.NotHere;
        }

        labels.CopyTo(scratch);
        for (var at = 0; at < labels.Length; at += labels[at] + 1)
        {
            scratch[at] = (byte)'.';
        }

        return NameSearch.Found(scratch[1..labels.Length]);
    }

    /// <summary>The labels with their lengths and the final zero; empty if this is not DNS.</summary>
    private static ReadOnlySpan<byte> QuestionName(ReadOnlySpan<byte> bytes, bool isTcp)
    {
        bytes = isTcp ? bytes[Math.Min(2, bytes.Length)..] : bytes;

        // A few questions, and an operation that exists.
        if (bytes is not [_, _, var flags, _, 0, >= 1 and <= 4, < 16, _, < 16, _, < 16, _, ..] || (flags >> 3 & 15) is 3 or > 5)
        {
            return [];
        }

        var question = bytes[HeaderLength..];
        var at = 0;
        while (at < question.Length && question[at] is > 0 and <= LongestLabel and var length)
        {
            at += length + 1;
        }

        // The classes are IN, CH, HS, NONE and ANY. Multicast DNS sets the top bit.
        return at < LongestName && question[Math.Min(at, question.Length)..] is
            [0, var high, var low, 0 or 0x80, 1 or 3 or 4 or 254 or 255, ..] && (high | low) != 0
            ? question[..(at + 1)]
            : [];
    }
}
