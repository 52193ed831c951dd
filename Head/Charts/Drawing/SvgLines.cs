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
        var bands = lines.Select(line => (line.Banded, line.BandColor)).Where(each => each.Banded.Count > 0)
            .Select(each => Band(each.Banded, each.BandColor));
        var drawn = Element("g",
            [("transform", $"scale({1f / Parts})"), ("stroke-width", PlottedLine.Width * Parts), ("stroke-linejoin", "bevel")],
            bands.Concat(
                lines.Where(line => !line.IsBandOnly)
                    .SelectMany(line => line.Dots.Select(dot => Dot(dot, line)).Prepend(Stroke(line)))));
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

    private static XElement Band(List<List<TracePoint>> stretches, SKColor color)
    {
        var path = new Path();
        foreach (var points in stretches)
        {
            path.Lift();
            points.ForEach(point => path.To(point.X, point.Top));
            for (var i = points.Count - 1; i >= 0; i--)
            {
                path.To(points[i].X, points[i].Bottom);
            }
        }

        return Element("path", [("fill", Rgb(color)), ("fill-opacity", color.Alpha / 255f), ("d", path.ToString())]);
    }

    private static XElement Stroke(PlottedLine line)
    {
        var path = new Path();
        foreach (var points in line.Stretches)
        {
            path.Lift();
            points.ForEach(point => path.To(point.X, point.Y));
        }

        var dashes = line.Pattern.Intervals is [var on, var off] ? $"{on * Parts} {off * Parts}" : null;
        return Element(
            "path", [("fill", "none"), ("stroke", Rgb(line.Color)), ("stroke-dasharray", dashes), ("d", path.ToString())]);
    }

    private static XElement Dot(TracePoint point, PlottedLine line) =>
        Element("circle",
            [("fill", Rgb(line.Color)), ("cx", point.X * Parts), ("cy", point.Y * Parts), ("r", line.DotSize / 2 * Parts)]);

    /// <summary>Each point is given from the one before, which takes about half the digits.</summary>
    private sealed class Path
    {
        private readonly StringBuilder _text = new();
        private (int X, int Y) _at;
        private char _separator;

        public void Lift() => _separator = 'm';

        public void To(float x, float y)
        {
            var next = (X: (int)(x * Parts), Y: (int)(y * Parts));
            _text.Append(_separator).Append(next.X - _at.X).Append(' ').Append(next.Y - _at.Y);
            (_at, _separator) = (next, ' ');
        }

        public override string ToString() => _text.ToString();
    }
}
