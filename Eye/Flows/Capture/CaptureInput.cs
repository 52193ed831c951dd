namespace Argus.Eye.Flows.Capture;

/// <summary>A frame of a capture. Its bytes are valid until the next is read.</summary>
internal readonly record struct Frame(LinkType Link, long UnixMilliseconds, ReadOnlyMemory<byte> Bytes);

/// <summary>Reads a capture from a stream that need not seek, in the byte order of the machine that wrote it.</summary>
internal sealed class CaptureInput(Stream stream)
{
    private const int MaxBlockLength = 16 << 20;

    private byte[] _buffer = new byte[2048];

    public bool IsBigEndian { get; set; }

    public ushort Short(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadUInt16BigEndian(bytes) : ReadUInt16LittleEndian(bytes);

    public uint Word(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadUInt32BigEndian(bytes) : ReadUInt32LittleEndian(bytes);

    public long Long(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadInt64BigEndian(bytes) : ReadInt64LittleEndian(bytes);

    /// <summary>False at a clean end of the stream.</summary>
    public bool TryFill(Span<byte> header)
    {
        var count = stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return count == header.Length || (count == 0 ? false : throw CutShort());
    }

    public ReadOnlyMemory<byte> Read(long length)
    {
        if (length is < 0 or > MaxBlockLength)
        {
            throw new InvalidDataException($"it is damaged: a block claims to hold {length} bytes");
        }

        // The buffer grows with the bytes that arrive, since a damaged header could claim any size.
        for (var filled = 0; filled < length;)
        {
            if (filled == _buffer.Length)
            {
                Array.Resize(ref _buffer, 2 * filled);
            }

            var count = stream.Read(_buffer, filled, (int)Math.Min(length, _buffer.Length) - filled);
            filled += count > 0 ? count : throw CutShort();
        }

        return _buffer.AsMemory(0, (int)length);
    }

    private static InvalidDataException CutShort() => new("it is cut short");
}
