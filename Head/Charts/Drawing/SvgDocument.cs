using System.Xml.Linq;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>
/// Skia's shapes with lines and text of our own. Skia would place each letter for a font that the browser may not have.
/// </summary>
internal static class SvgDocument
{
    // The layout measures with DejaVu Sans, which is wider than any of these.
    private const string Fonts = "system-ui, 'Segoe UI', Roboto, Helvetica, Arial, 'DejaVu Sans', sans-serif";

    public static byte[] Of(ChartLayout layout)
    {
        var root = Shapes(layout);
        root.SetAttributeValue("viewBox", $"0 0 {layout.Chart.Size.Width} {layout.Chart.Size.Height}");
        root.SetAttributeValue("role", "img");
        root.SetAttributeValue("aria-label", layout.Captions is [var heading, ..] ? heading.Text : null);
        root.SetAttributeValue("font-family", Fonts);
        root.SetAttributeValue("style", "font-variant-numeric: tabular-nums");
        root.SetAttributeValue("text-rendering", "geometricPrecision");
        root.SetAttributeValue("shape-rendering", layout.Chart.Options.IsAntialiased ? null : "crispEdges");
        root.Add(SvgLines.Of(layout), layout.Captions.Select(Text));
        return Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting));
    }

    private static XElement Shapes(ChartLayout layout)
    {
        using var buffer = new MemoryStream();
        using (var stream = new SKManagedWStream(buffer))
        {
            // The document is complete only once its canvas is disposed.
            using var canvas = SKSvgCanvas.Create(SKRect.Create(layout.Chart.Size.Width, layout.Chart.Size.Height), stream);
            ChartShapes.Draw(canvas, layout);
        }

        buffer.Position = 0;
        return XElement.Load(buffer);
    }

    private static XElement Text(Caption caption)
    {
        var (x, y) = (MathF.Round(caption.X), MathF.Round(caption.Y));
        (string Name, object? Value)[] attributes =
        [
            ("x", x),
            ("y", y),
            ("font-size", caption.Font.Size),
            ("fill", SvgLines.Rgb(caption.Color)),
            ("fill-opacity", caption.Color.Alpha < byte.MaxValue ? caption.Color.Alpha / 255f : null),
            ("font-weight", caption.Font.IsBold ? 600 : null),
            ("font-style", caption.Font.IsItalic ? "italic" : null),
            ("text-anchor", caption.Align switch { SKTextAlign.Center => "middle", SKTextAlign.Right => "end", _ => null }),
            ("transform", caption.IsUpright ? $"rotate(-90 {x} {y})" : null),
        ];
        return SvgLines.Element("text", attributes, caption.Text);
    }
}
