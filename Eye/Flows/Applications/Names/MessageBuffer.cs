using System.Numerics;

namespace Argus.Eye.Flows.Applications.Names;

/// <summary>The start of one direction's stream, put together from pieces that come in any order and may overlap.</summary>
internal sealed class MessageBuffer
{
    public const int Capacity = 8192;

    private readonly byte[] _bytes = new byte[Capacity];
    private readonly ulong[] _present = new ulong[Capacity / 64];
    private readonly byte[] _connectionId = new byte[QuicHeader.LongestConnectionId];
    private int _connectionIdLength;
    private int _wholeLength;

    public int Side { get; private set; }

    /// <summary>The TCP sequence number of its first byte.</summary>
    public uint Start { get; private set; }

    public bool IsFirst { get; private set; }

    /// <summary>The bytes up to the first hole.</summary>
    public ReadOnlySpan<byte> Whole => _bytes.AsSpan(0, _wholeLength);

    /// <summary>In QUIC, the id from which the keys of the pieces came.</summary>
    public ReadOnlySpan<byte> ConnectionId
    {
        get => _connectionId.AsSpan(0, _connectionIdLength);
        set
        {
            value.CopyTo(_connectionId);
            _connectionIdLength = value.Length;
        }
    }

    public void Reset(int side, uint start, bool isFirst)
    {
        (Side, Start, IsFirst, _wholeLength, _connectionIdLength) = (side, start, isFirst, 0, 0);
        Array.Clear(_present);
    }

    /// <summary>False if the piece starts outside the buffer. What reaches beyond its end is left out.</summary>
    public bool TryPut(ulong offset, ReadOnlySpan<byte> piece)
    {
        if (offset >= Capacity)
        {
            return false;
        }

        var (at, end) = ((int)offset, (int)Math.Min(Capacity, (long)offset + piece.Length));
        piece[..(end - at)].CopyTo(_bytes.AsSpan(at));
        for (int count; at < end; at += count)
        {
            count = Math.Min(64 - at % 64, end - at);
            _present[at / 64] |= ulong.MaxValue >> 64 - count << at % 64;
        }

        var word = _present.AsSpan().IndexOfAnyExcept(ulong.MaxValue);
        _wholeLength = word < 0 ? Capacity : 64 * word + BitOperations.TrailingZeroCount(~_present[word]);
        return true;
    }
}
