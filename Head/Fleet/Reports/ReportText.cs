using System.Buffers;
using System.Runtime.CompilerServices;

namespace Argus.Head.Fleet.Reports;

/// <summary>A report's XML in two parts: what differs from one report to the next, and the rest. Both are UTF-8.</summary>
/// <param name="skeleton">The XML with a <see cref="Gap"/> in place of each fill.</param>
/// <param name="fills">Each ends with a <see cref="Gap"/>.</param>
internal sealed class ReportText(byte[] skeleton, byte[] fills)
{
    /// <summary>No XML holds this byte.</summary>
    public const byte Gap = 0;

    private string? _xml;
    private int[]? _starts;

    public byte[] Skeleton => skeleton;

    public byte[] Fills => fills;

    /// <summary>A hash of the skeleton, which outlasts a reload and a restart; null if the text is whole.</summary>
    public long? SkeletonId { get; init; }

    /// <summary>As sent, without an XML declaration.</summary>
    public string Xml => _xml ??= SavedXml.Decode(Join()).Text.TrimStart();

    public int FillCount => Starts.Length - 1;

    private int[] Starts => _starts ??= FindStarts();

    public static ReportText Whole(string xml) => new(Encoding.UTF8.GetBytes(xml), []) { _xml = xml };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Fill(int index)
    {
        var starts = Starts;
        return new(fills, starts[index], starts[index + 1] - starts[index] - 1);
    }

    /// <summary>The same skeleton around other fills.</summary>
    public ReportText With(Func<int, string> fill) =>
        new(skeleton,
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, FillCount).Select(index => fill(index) + (char)Gap))));

    /// <summary>Whether some markup stands in it, which is far cheaper to ask than an XPath.</summary>
    public bool Mentions(ReadOnlySpan<byte> markup) => skeleton.AsSpan().IndexOf(markup) >= 0;

    public ReadOnlySpan<byte> Join()
    {
        var joined = new ArrayBufferWriter<byte>(skeleton.Length + fills.Length);
        var index = 0;
        foreach (var part in skeleton.AsSpan().Split(Gap))
        {
            joined.Write(skeleton.AsSpan(part));
            joined.Write(index < FillCount ? Fill(index++) : []);
        }

        return joined.WrittenSpan;
    }

    private int[] FindStarts()
    {
        var starts = new int[fills.AsSpan().Count(Gap) + 1];

        // Without a branch, which the lengths of numbers would keep sending the wrong way.
        for (int at = 0, next = 1; next < starts.Length; at++)
        {
            starts[next] = at + 1;
            next += fills[at] == Gap ? 1 : 0;
        }

        return starts;
    }
}
