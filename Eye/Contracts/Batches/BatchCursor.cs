using System.Runtime.CompilerServices;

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
        var body = _body;
        ulong value = 0;
        for (int shift = 0, at = _position; shift < 64 && (uint)at < (uint)body.Length; shift += 7)
        {
            var part = body[at++];
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                _position = at;
                return value;
            }
        }

        throw new InvalidDataException("a number in it has no end");
    }

    /// <param name="what">Named if the number is too large.</param>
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
