using CsCheck;

namespace Argus.Support;

public enum DamageKind { Overwrite, Nudge, Boundary, FillWord, Insert, Remove, Truncate }

/// <summary>One edit to good input, for the tests of decoders.</summary>
/// <param name="Place">Wraps around at the end of the input.</param>
public readonly record struct Damage(DamageKind Kind, int Place, byte Value)
{
    private static readonly byte[] Boundaries = [0, 0x7F, 0x80, 0x84, 0x88, 0xFF];

    public static Gen<Damage[]> UpTo(int edits, params (int Weight, DamageKind Kind)[] kinds) => Gen
        .Select(
            Gen.Frequency(kinds), Gen.Int[0, ushort.MaxValue], Gen.Byte, (kind, place, value) => new Damage(kind, place, value))
        .Array[1, edits];

    public static byte[] Apply(IEnumerable<byte> input, Damage[] edits)
    {
        var bytes = input.ToList();
        foreach (var (kind, place, value) in edits)
        {
            var (at, word) = (place % bytes.Count, place % (bytes.Count - 1));
            switch (kind)
            {
                case DamageKind.Overwrite: bytes[at] = value; break;
                case DamageKind.Nudge: bytes[at] += (byte)(value % 9 - 4); break;
                case DamageKind.Boundary: bytes[at] = Boundaries[value % Boundaries.Length]; break;
                case DamageKind.FillWord: bytes[word] = bytes[word + 1] = (byte)(value % 2 * 255); break;
                case DamageKind.Insert: bytes.Insert(at, value); break;
                case DamageKind.Remove: bytes.RemoveAt(at); break;
                case DamageKind.Truncate: bytes = bytes[..(word + 2)]; break;
            }
        }

        return [.. bytes];
    }
}
