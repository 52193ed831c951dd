namespace Argus.Head.Fleet.Series.Format;

/// <summary>Packs fields of up to 56 bits, the lowest bit first.</summary>
internal struct BitWriter(ByteWriter bytes)
{
    private ulong _pending;
    private int _count;

    public void Write(ulong value, int width)
    {
        _pending |= (value & ((1UL << width) - 1)) << _count;
        for (_count += width; _count >= 8; _count -= 8, _pending >>= 8)
        {
            bytes.Byte((int)_pending);
        }
    }

    public void PadToByte() => Write(0, -_count & 7);
}

/// <summary>Reads what <see cref="BitWriter"/> wrote, and takes no byte before it needs it.</summary>
internal struct BitReader
{
    private ulong _pending;
    private int _count;

    public ulong Read(ref ByteReader bytes, int width)
    {
        for (; _count < width; _count += 8)
        {
            _pending |= (ulong)bytes.Byte() << _count;
        }

        var value = _pending & ((1UL << width) - 1);
        _pending >>= width;
        _count -= width;
        return value;
    }
}
