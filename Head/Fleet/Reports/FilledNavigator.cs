using System.Runtime.CompilerServices;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>Shows one report through the tree of its shape, which has a mark in place of each fill.</summary>
internal sealed class FilledNavigator(XPathNavigator inner, FilledNavigator.Source source) : WrappingNavigator(inner)
{
    private const char Mark = '\uE000';

    /// <summary>Whether it or a clone has shown anything that another report of the shape may not have.</summary>
    public bool HasShownFill => source.WasRead;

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

    public static string Filled(string marked, ReportText text)
    {
        if (!HasMark(marked))
        {
            return marked;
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

    protected override WrappingNavigator Wrap(XPathNavigator other) => new FilledNavigator(other, source);

    internal sealed record Source(ReportText Text)
    {
        public bool WasRead { get; set; }
    }
}
