namespace Argus.Eye.Contracts.Batches;

/// <summary>
/// Reads the numbers and the counted bytes of a batch's body. Every member may throw <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct BatchCursor(ReadOnlySpan<byte> body)
{
    private readonly ReadOnlySpan<byte> _body = body;
    private int _position;

    public readonly int Left => _body.Length - _position;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Number()
    {
        var length = Varint.Read(_body[_position..], out var value);
        _position += length;
        return length is > 0 and <= Varint.MaxBytes ? value : throw new InvalidDataException("a number in it has no end");
    }

    public int Below(int bound, string what) =>
        Number() is var number && number < (ulong)bound ? (int)number : throw new InvalidDataException($"{what} is out of range");

    public ReadOnlySpan<byte> Bytes(int most)
    {
        var length = Below(most + 1, "a length");
        var bytes = length <= Left ? _body.Slice(_position, length) : throw new InvalidDataException("it ends within a value");
        _position += length;
        return bytes;
    }
}
