using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>Turns a chart into an image. The same chart gives the same bytes, on any thread.</summary>
internal sealed class ChartRenderer(Typesetter type)
{
    // Flat colours pack well without filters, and filters would take longer than the drawing.
    private static readonly SKPngEncoderOptions Packing = new(SKPngEncoderFilterFlags.None, zLibLevel: 2);

    public ChartLayout Arrange(Chart chart) => new(chart, type);

    public byte[] Png(Chart chart)
    {
        var layout = Arrange(chart);
        var alpha = layout.Palette.Back.Alpha == byte.MaxValue ? SKAlphaType.Opaque : SKAlphaType.Premul;
        var format = new SKImageInfo(chart.Size.Width, chart.Size.Height, SKImageInfo.PlatformColorType, alpha);
        using var surface = SKSurface.Create(format);
        ChartShapes.Draw(surface.Canvas, layout);
        DataPlot.Draw(surface.Canvas, layout);
        foreach (var caption in layout.Captions)
        {
            type.Draw(surface.Canvas, caption, chart.Options.IsAntialiased);
        }

        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(Packing)!;
        return png.ToArray();
    }

    public byte[] Svg(Chart chart) => SvgDocument.Of(Arrange(chart));
}
