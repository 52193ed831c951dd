namespace Argus.Eye.Snmp.Protocol;

/// <summary>An object identifier, or the tail of one that indexes a row.</summary>
internal sealed class Oid(uint[] arcs) : IEquatable<Oid>
{
    public const int MaxArcs = 128;

    private readonly uint[] _arcs = arcs;

    public static IComparer<Oid> Order { get; } = Comparer<Oid>.Create((a, b) => a._arcs.SequenceCompareTo(b._arcs));

    public static Oid Parse(string text) => TryParse(text) ?? throw new FormatException($"'{text}' is not an OID");

    public static Oid? TryParse(string text)
    {
        var parts = (text.StartsWith('.') ? text[1..] : text).Split('.');
        uint[] parsed = [.. parts.Select(part => WholeNumber.Parse(part, 0u, uint.MaxValue)).OfType<uint>()];
        return parsed is [0 or 1, < 40, ..] or [2, _, ..] && parsed.Length == parts.Length && parsed.Length <= MaxArcs
            ? new(parsed)
            : null;
    }

    /// <summary>Reads BER contents; null if they are empty, cut short or out of range.</summary>
    public static Oid? Decode(ReadOnlySpan<byte> contents)
    {
        List<uint> found = [];
        var arc = 0UL;
        foreach (var octet in contents)
        {
            arc = (arc << 7) | (octet & 0x7FUL);
            if (arc > uint.MaxValue || found.Count == MaxArcs)
            {
                return null;
            }

            if (octet < 0x80)
            {
                if (found.Count == 0)
                {
                    found.Add((uint)Math.Min(arc / 40, 2));
                    arc -= found[0] * 40;
                }

                found.Add((uint)arc);
                arc = 0;
            }
        }

        return contents is [.., < 0x80] ? new([.. found]) : null;
    }

    public Oid Append(uint arc) => new([.. _arcs, arc]);

    public Oid Append(Oid index) => new([.. _arcs, .. index._arcs]);

    public Oid WithoutFirst() => new(_arcs[1..]);

    /// <summary>What follows <paramref name="root"/>; null unless this lies below it.</summary>
    public Oid? Below(Oid root) =>
        _arcs.Length > root._arcs.Length && _arcs.StartsWith(root._arcs) ? new(_arcs[root._arcs.Length..]) : null;

    public bool Equals(Oid? other) => other is not null && _arcs.SequenceEqual(other._arcs);

    public override bool Equals(object? obj) => Equals(obj as Oid);

    public override int GetHashCode() => _arcs.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join('.', _arcs);
}
