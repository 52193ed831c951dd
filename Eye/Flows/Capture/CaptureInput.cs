namespace Argus.Eye.Flows.Capture;

/// <summary>Reads a capture from a stream that need not seek, in the byte order of the machine that wrote it.</summary>
/// <param name="beforeWaiting">
/// Called before each read of the stream. Until then, all bytes given out stay where they are.
/// </param>
internal sealed class CaptureInput(Stream stream, Action? beforeWaiting)
{
    private const int MaxBlockLength = 16 << 20;

    // Few system calls, yet small enough to stay in the processor's cache.
    private byte[] _buffer = GC.AllocateUninitializedArray<byte>(128 << 10, pinned: true);
    private int _start;
    private int _end;

    public bool IsBigEndian { get; set; }

    /// <summary>False at a clean end of the stream.</summary>
    public bool HasMore => _start < _end || TryFill(1);

    public ushort Short(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadUInt16BigEndian(bytes) : ReadUInt16LittleEndian(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Word(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadUInt32BigEndian(bytes) : ReadUInt32LittleEndian(bytes);

    public long Long(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadInt64BigEndian(bytes) : ReadInt64LittleEndian(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Read(long length)
    {
        if ((ulong)length > (ulong)(_end - _start))
        {
            Require(length);
        }

        var bytes = new ReadOnlySpan<byte>(_buffer, _start, (int)length);
        _start += bytes.Length;
        return bytes;
    }

    private void Require(long length)
    {
        if (length is < 0 or > MaxBlockLength)
        {
            throw new InvalidDataException($"it is damaged: a block claims to hold {length} bytes");
        }

        if (!TryFill((int)length))
        {
            throw new InvalidDataException("it is cut short");
        }
    }

    private bool TryFill(int length)
    {
        beforeWaiting?.Invoke();
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        while (_end < length)
        {
            // The buffer grows with the bytes that arrive, since a damaged header could claim any size.
            if (_end == _buffer.Length)
            {
                var larger = GC.AllocateUninitializedArray<byte>(2 * _end, pinned: true);
                _buffer.CopyTo(larger, 0);
                _buffer = larger;
            }

            var count = stream.Read(_buffer.AsSpan(_end));
            if (count == 0)
            {
                return false;
            }

            _end += count;
        }

        return true;
    }
}
