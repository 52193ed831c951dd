using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>Reads what <see cref="ByteWriter"/> wrote.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public int ExpectVersion(int newest, string what) => Byte() is var version && version >= 1 && version <= newest
        ? version
        : throw new InvalidDataException(
            $"A {what} has format version {version}, but this Head reads only up to version {newest}.");

    public int Byte() => Take(1)[0];

    public uint Fixed32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint)));

    public double Real() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    public long Count() => (long)Unsigned();

    public long Signed() => Varint.UnZigZag(Unsigned());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Unsigned()
    {
        var length = Varint.Read(Rest, out var value);
        if (length == 0)
        {
            EndsEarly();
        }

        Rest = Rest[length..];
        return value;
    }

    public double Number()
    {
        var packed = Signed();
        var places = (int)(packed & ByteWriter.RawNumber);
        return places == ByteWriter.RawNumber ? Real() : Decimals.Join(packed >> ByteWriter.PlacesBits, places);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SampleValue Value()
    {
        var packed = Unsigned();
        var (number, places) = (Varint.UnZigZag(packed >> ByteWriter.PlacesBits), (int)(packed & ByteWriter.RawNumber));
        return places == ByteWriter.RawNumber ? SampleValue.Of(Signed(), (int)number) : SampleValue.Of(number, places);
    }

    public void SkipValues(int count)
    {
        var bytes = Rest;
        var at = 0;
        for (; count > 0; count--)
        {
            for (var varints = (bytes[at] & ByteWriter.RawNumber) == ByteWriter.RawNumber ? 2 : 1; varints > 0; at++)
            {
                varints -= bytes[at] < 0x80 ? 1 : 0;
            }
        }

        Rest = bytes[at..];
    }

    public ReadOnlySpan<byte> Sized() => Take((int)Count());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Take(int count)
    {
        if ((uint)count > Rest.Length)
        {
            EndsEarly();
        }

        var taken = Rest[..count];
        Rest = Rest[count..];
        return taken;
    }

    // Apart, so that every read can be inlined.
    private static void EndsEarly() => throw new InvalidDataException("Stored series data ends early: the database is damaged.");
}
