using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Argus.Head.Fleet.Reports;

/// <summary>
/// Cuts the root's attribute values and the numbers out of a body, as <see cref="ReportText"/> holds them. It validates nothing.
/// No fill can hold markup, so if one body with a skeleton is well formed, all are, and they have the same structure.
/// </summary>
internal ref struct ReportCutter(ReadOnlySpan<byte> body, Span<byte> skeleton, Span<byte> fills)
{
    private static readonly SearchValues<byte> Plain =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Select(code => (byte)code).Except("&<\"'"u8.ToArray())]);

    private readonly ReadOnlySpan<byte> _body = body;
    private readonly Span<byte> _skeleton = skeleton;
    private readonly Span<byte> _fills = fills;
    private int _copied;
    private int _skeletonLength;
    private int _fillsLength;

    public readonly ReadOnlySpan<byte> Skeleton => _skeleton[.._skeletonLength];

    public readonly ReadOnlySpan<byte> Fills => _fills[.._fillsLength];

    /// <summary>How many of the fills are attribute values. They come first.</summary>
    public int Attributes { get; private set; }

    /// <summary>Where the root begins, after any XML declaration.</summary>
    public static int RootOf(ReadOnlySpan<byte> xml) => xml.StartsWith("<?xml"u8) ? xml.IndexOf("?>"u8) + 2 : 0;

    /// <summary>Each of the two buffers must be as long as the body, which must hold no <see cref="ReportText.Gap"/>.</summary>
    public void Cut()
    {
        var body = _body;

        // End tags are so close together that a search for each would cost more than it skips.
        var at = CutAttributes();
        for (; at + Vector128<byte>.Count < body.Length; at += Vector128<byte>.Count)
        {
            var ends = Vector128.Equals(Vector128.Create(body[at..]), Vector128.Create((byte)'<'))
                & Vector128.Equals(Vector128.Create(body[(at + 1)..]), Vector128.Create((byte)'/'));
            for (var found = ends.ExtractMostSignificantBits(); found != 0; found &= found - 1)
            {
                CutNumberBefore(at + BitOperations.TrailingZeroCount(found));
            }
        }

        for (; at < body.Length; at++)
        {
            if (body[at..].StartsWith("</"u8))
            {
                CutNumberBefore(at);
            }
        }

        Keep(body.Length);
    }

    // A namespace declaration or xml:space changes how the rest is read.
    private static bool MayVary(ReadOnlySpan<byte> beforeValue)
    {
        var name = beforeValue.TrimEnd("= \t\r\n"u8);
        name = name[(name.LastIndexOfAny(" \t\r\n"u8) + 1)..];
        return !name.Contains((byte)':') && !name.SequenceEqual("xmlns"u8);
    }

    private int CutAttributes()
    {
        var at = RootOf(_body);
        while (_body[at..].IndexOfAny("\"'>"u8) is >= 0 and var distance && _body[at + distance] is var quote && quote != '>')
        {
            var start = at + distance + 1;
            var length = _body[start..].IndexOf(quote);
            if (length < 0)
            {
                break;
            }

            if (length > 0 && MayVary(_body.Slice(at, distance)) && !_body.Slice(start, length).ContainsAnyExcept(Plain))
            {
                Take(start, start + length);
                Attributes++;
            }

            at = start + length + 1;
        }

        return at;
    }

    private void CutNumberBefore(int end)
    {
        var start = end;
        while (start > _copied && (char)_body[start - 1] is (>= '0' and <= '9') or '.' or '-' or '+' or 'E')
        {
            start--;
        }

        if (start < end && start > 0 && _body[start - 1] == '>')
        {
            Take(start, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int start, int end)
    {
        Keep(start);
        _body[start..end].CopyTo(_fills[_fillsLength..]);
        _fillsLength += end - start;
        _skeleton[_skeletonLength++] = _fills[_fillsLength++] = ReportText.Gap;
        _copied = end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(int until)
    {
        _body[_copied..until].CopyTo(_skeleton[_skeletonLength..]);
        _skeletonLength += until - _copied;
    }
}
