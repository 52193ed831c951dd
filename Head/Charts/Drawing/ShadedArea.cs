using ScottPlot;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>The area between the tops and bottoms of a trace. ScottPlot's own fills would bridge its gaps.</summary>
internal sealed class ShadedArea(IEnumerable<List<TracePoint>> stretches, SKColor color, bool isAntialiased) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using var path = new SKPath();
        foreach (var points in stretches)
        {
            var bottoms = points.Select(point => new SKPoint(point.X, point.Bottom)).Reverse();
            path.AddPoly([.. points.Select(point => new SKPoint(point.X, point.Top)), .. bottoms]);
        }

        using var paint = new SKPaint { Color = color, IsAntialias = isAntialiased };
        rp.Canvas.DrawPath(path, paint);
    }
}
