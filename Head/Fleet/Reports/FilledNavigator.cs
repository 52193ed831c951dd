using System.Runtime.CompilerServices;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>Shows one report through the tree of its shape, which has a mark in place of each fill.</summary>
internal sealed class FilledNavigator(XPathNavigator inner, FilledNavigator.Source source) : WrappingNavigator(inner)
{
    private const char Mark = '\uE000';

    /// <summary>Whether it or a clone has shown anything that another report of the shape may not have.</summary>
    public bool HasShownFill => source.WasRead;

    /// <summary>What <see cref="CompareTo"/> has told, here or in a clone.</summary>
    public IReadOnlyCollection<FillComparison> Comparisons => source.Comparisons;

    public override string Value
    {
        get
        {
            var value = base.Value;
            source.WasRead |= HasMark(value);
            return Filled(value, source.Text);
        }
    }

    public static string MarkFor(int fill) => $"{Mark}{fill}{Mark}";

    public static bool HasMark(string text) => text.Contains(Mark);

    /// <summary>Null unless the text is one mark and nothing else.</summary>
    public static int? FillOf(ReadOnlySpan<char> marked) =>
        marked is [Mark, .. var digits, Mark] && int.TryParse(digits, NumberStyles.None, null, out var fill) ? fill : null;

    public static string Filled(string marked, ReportText text)
    {
        if (!HasMark(marked))
        {
            return marked;
        }

        if (FillOf(marked) is { } only)
        {
            return Encoding.ASCII.GetString(text.Fill(only));
        }

        var filled = new DefaultInterpolatedStringHandler(0, 0, null, stackalloc char[128]);
        var isFill = false;
        foreach (var part in marked.AsSpan().Split(Mark))
        {
            filled.AppendFormatted(isFill
                ? Encoding.ASCII.GetString(text.Fill(int.Parse(marked.AsSpan(part), CultureInfo.InvariantCulture)))
                : marked.AsSpan(part));
            isFill = !isFill;
        }

        return filled.ToStringAndClear();
    }

    /// <summary>Tells on which side of a number this node is, without showing it. Null unless it is a fill and plain.</summary>
    public int? CompareTo(double number)
    {
        if (FillOf(base.Value) is not { } fill || FillComparison.Of(source.Text, fill, number) is not { } comparison)
        {
            return null;
        }

        source.Comparisons.Add(comparison);
        return comparison.Sign;
    }

    protected override WrappingNavigator Wrap(XPathNavigator other) => new FilledNavigator(other, source);

    internal sealed record Source(ReportText Text)
    {
        public bool WasRead { get; set; }

        public HashSet<FillComparison> Comparisons => field ??= [];
    }
}
