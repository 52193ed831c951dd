namespace Argus.Eye.Flows.Applications.Names;

/// <summary>The long header of a QUIC packet (RFC 9000, RFC 9369).</summary>
internal readonly ref struct QuicHeader(
    uint version, ReadOnlySpan<byte> connectionId, int numberOffset, int length, bool isInitial)
{
    public const int LongestConnectionId = 20;
    public const uint Version2 = 0x6B33_43CF;

    public uint Version { get; } = version;

    /// <summary>The destination's.</summary>
    public ReadOnlySpan<byte> ConnectionId { get; } = connectionId;

    public int NumberOffset { get; } = numberOffset;

    /// <summary>Of the whole packet. Another may follow it in the datagram.</summary>
    public int Length { get; } = length;

    public bool IsInitial { get; } = isInitial;

    /// <summary>False unless a whole packet with a long header starts here.</summary>
    public static bool TryRead(ReadOnlySpan<byte> packet, out QuicHeader header)
    {
        header = default;
        if (packet is not [>= 0x80, _, _, _, _, <= LongestConnectionId and var idLength, .. var rest] || rest.Length <= idLength
            || rest.Length <= idLength + rest[idLength])
        {
            return false;
        }

        var version = ReadUInt32BigEndian(packet[1..]);
        var isInitial = (packet[0] >> 4 & 3) == (version == Version2 ? 1 : 0);
        rest = rest[(idLength + 1 + rest[idLength])..];
        if ((isInitial && !TakeBytes(ref rest, out _)) || !TakeBytes(ref rest, out var protectedPart))
        {
            return false;
        }

        var length = packet.Length - rest.Length;
        header = new(version, packet.Slice(6, idLength), length - protectedPart.Length, length, isInitial);
        return true;
    }

    /// <summary>A variable-length integer, whose top two bits give its width.</summary>
    public static bool TakeNumber(scoped ref ReadOnlySpan<byte> rest, out ulong number)
    {
        var width = rest.IsEmpty ? 1 : 1 << (rest[0] >> 6);
        if (width > rest.Length)
        {
            number = 0;
            return false;
        }

        number = BigEndian.Read(rest[..width]) & ulong.MaxValue >> 66 - 8 * width;
        rest = rest[width..];
        return true;
    }

    /// <summary>A length, and that many bytes.</summary>
    public static bool TakeBytes(scoped ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> bytes)
    {
        var fits = TakeNumber(ref rest, out var length) && length <= (ulong)rest.Length;
        bytes = fits ? rest[..(int)length] : default;
        rest = rest[bytes.Length..];
        return fits;
    }
}
