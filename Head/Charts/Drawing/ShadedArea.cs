using ScottPlot;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>The area between the tops and bottoms of a trace. ScottPlot's own fills would bridge its gaps.</summary>
internal sealed class ShadedArea(List<SKPoint[]> outlines, SKColor color, bool isAntialiased) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var path = new SKPath();
        outlines.ForEach(outline => path.AddPoly(outline));
        using var paint = new SKPaint { Color = color, IsAntialias = isAntialiased };
        rp.Canvas.DrawPath(path, paint);
    }
}
