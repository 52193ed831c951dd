namespace Argus.Eye.Flows.Applications.Names;

/// <summary>Finds the server name in a TLS ClientHello (RFC 8446, RFC 6066), even in one whose end has not come yet.</summary>
internal static class ClientHello
{
    private const byte HandshakeRecord = 22;
    private const byte Type = 1;
    private const int RecordHeader = 5;
    private const int SessionIdOffset = 38;

    /// <param name="scratch">For a hello that is spread over several records.</param>
    public static NameSearch SearchRecords(ReadOnlySpan<byte> stream, Span<byte> scratch)
    {
        if (stream is not ([HandshakeRecord] or [HandshakeRecord, 3, ..]))
        {
            return NameSearch.NotHere;
        }

        var search = Search(TakeRecord(ref stream, out var first) ? first : default);
        if (search.Outcome != Outcome.Incomplete || stream.IsEmpty || !first.TryCopyTo(scratch))
        {
            return search;
        }

        var length = first.Length;
        for (; TakeRecord(ref stream, out var next) && next.TryCopyTo(scratch[length..]); length += next.Length)
        {
        }

        return Search(scratch[..length]);
    }

    /// <summary>For a handshake message without a record around it, as QUIC has it.</summary>
    public static NameSearch Search(ReadOnlySpan<byte> hello)
    {
        if (hello is [not Type, ..] or [_, not 0, ..])
        {
            return NameSearch.NotHere;
        }

        if (hello.Length <= SessionIdOffset)
        {
            return NameSearch.Incomplete;
        }

        var length = 4 + ReadUInt16BigEndian(hello[2..]);
        var unfound = hello.Length < length ? NameSearch.Incomplete : NameSearch.Absent;
        var rest = hello[SessionIdOffset..Math.Clamp(length, SessionIdOffset, hello.Length)];

        // The session id, the cipher suites and the compression methods, then the length of the extensions.
        if (!TakeVector(ref rest, 1, out _) || !TakeVector(ref rest, 2, out _) || !TakeVector(ref rest, 1, out _)
            || rest.Length < 2)
        {
            return unfound;
        }

        for (rest = rest[2..]; rest is [var high, var low, ..];)
        {
            rest = rest[2..];
            if (!TakeVector(ref rest, 2, out var extension))
            {
                break;
            }

            if ((high | low) == 0)
            {
                return extension is [_, _, 0, .. var entry] && TakeVector(ref entry, 2, out var name)
                    ? NameSearch.Found(name)
                    : NameSearch.Absent;
            }
        }

        return unfound;
    }

    /// <summary>Takes as much of a record as there is.</summary>
    private static bool TakeRecord(scoped ref ReadOnlySpan<byte> stream, out ReadOnlySpan<byte> content)
    {
        if (stream is not [HandshakeRecord, _, _, _, _, ..])
        {
            content = default;
            return false;
        }

        content = stream.Slice(RecordHeader, Math.Min(ReadUInt16BigEndian(stream[3..]), stream.Length - RecordHeader));
        stream = stream[(RecordHeader + content.Length)..];
        return true;
    }

    private static bool TakeVector(scoped ref ReadOnlySpan<byte> rest, int prefix, out ReadOnlySpan<byte> content)
    {
        var end = rest.Length < prefix ? int.MaxValue : prefix + (prefix == 1 ? rest[0] : ReadUInt16BigEndian(rest));
        if (end > rest.Length)
        {
            content = default;
            return false;
        }

        content = rest[prefix..end];
        rest = rest[end..];
        return true;
    }
}
