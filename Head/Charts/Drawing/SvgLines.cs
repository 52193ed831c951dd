using System.Xml.Linq;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>
/// What <see cref="DataPlot"/> draws, as SVG. Skia's own SVG is far slower, as it prints each number with printf and
/// outlines each dash. Here lengths are whole numbers, in the fractions of a pixel that <see cref="Trace"/> rounds to.
/// </summary>
internal static class SvgLines
{
    private const int Parts = Trace.PartsOfAPixel;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XElement[] Of(ChartLayout layout)
    {
        var (lines, clip) = (PlottedLine.AllOf(layout), PlottedLine.ClipOf(layout));
        var strokes = lines.Where(line => !line.IsBandOnly)
            .SelectMany(line => line.Dots.Select(dot => Dot(dot, line)).Prepend(Stroke(line)));
        var drawn = Element("g",
            [("transform", $"scale({1f / Parts})"), ("stroke-width", PlottedLine.Width * Parts), ("stroke-linejoin", "bevel")],
            lines.Select(Band).Concat(strokes));
        return
        [
            Element("clipPath", [("id", "plot")],
                Element("rect", [("x", clip.Left), ("y", clip.Top), ("width", clip.Width), ("height", clip.Height)])),
            Element("g", [("clip-path", "url(#plot)")], drawn),
        ];
    }

    /// <summary>An attribute whose value is null is left out.</summary>
    public static XElement Element(string name, (string Name, object? Value)[] attributes, object? content = null) =>
        new(Svg + name,
            attributes.Where(each => each.Value is not null).Select(each => new XAttribute(each.Name, each.Value!)), content);

    public static string Rgb(SKColor color) => $"#{(uint)color & 0xFFFFFF:X6}";

    private static XElement? Band(PlottedLine line) => line.Bands is [_, ..] bands
        ? Element("path", [("fill", Rgb(line.BandColor)), ("fill-opacity", line.BandColor.Alpha / 255f), ("d", PathOf(bands))])
        : null;

    private static XElement Stroke(PlottedLine line)
    {
        var path = PathOf(line.Stretches.Select(points => points.Select(point => new SKPoint(point.X, point.Y))));
        var dashes = line.Pattern.Intervals is [var on, var off] ? $"{on * Parts} {off * Parts}" : null;
        return Element("path", [("fill", "none"), ("stroke", Rgb(line.Color)), ("stroke-dasharray", dashes), ("d", path)]);
    }

    private static XElement Dot(TracePoint point, PlottedLine line) =>
        Element("circle",
            [("fill", Rgb(line.Color)), ("cx", point.X * Parts), ("cy", point.Y * Parts), ("r", line.DotSize / 2 * Parts)]);

    /// <summary>Each point is given from the one before, which takes about half the digits.</summary>
    private static string PathOf(IEnumerable<IEnumerable<SKPoint>> pieces)
    {
        var text = new StringBuilder();
        var at = (X: 0, Y: 0);
        foreach (var (index, point) in pieces.SelectMany(points => points.Index()))
        {
            var next = (X: (int)(point.X * Parts), Y: (int)(point.Y * Parts));
            text.Append(index == 0 ? 'm' : ' ').Append(next.X - at.X).Append(' ').Append(next.Y - at.Y);
            at = next;
        }

        return text.ToString();
    }
}
