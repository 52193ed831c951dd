using ScottPlot;
using ScottPlot.Rendering.RenderActions;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>Has ScottPlot draw a chart's bands, lines and dots. Its axes are the layout's pixels.</summary>
internal static class DataPlot
{
    public static void Draw(SKCanvas canvas, ChartLayout layout)
    {
        using var plot = new Plot();
        plot.RenderManager.RenderActions.RemoveAll(action =>
            action is not (ReplaceNullAxesWithDefaults or CalculateLayout or RenderPlottables));
        var area = PlottedLine.ClipOf(layout);
        plot.Layout.Fixed(new PixelRect(area.Left, area.Right, area.Bottom, area.Top));
        plot.Axes.SetLimits(area.Left, area.Right, area.Bottom, area.Top);
        // ScottPlot draws twice when its limits are new, which would darken the bands. So they settle while it is empty.
        plot.Render(canvas, layout.Chart.Size.Width, layout.Chart.Size.Height);

        var (lines, isAntialiased) = (PlottedLine.AllOf(layout), layout.Chart.Options.IsAntialiased);
        lines.ForEach(line => plot.Add.Plottable(new ShadedArea(line.Bands, line.BandColor, isAntialiased)));
        lines.FindAll(line => !line.IsBandOnly).ForEach(line => AddLine(plot, line, isAntialiased));
        plot.Render(canvas, layout.Chart.Size.Width, layout.Chart.Size.Height);
    }

    private static void AddLine(Plot plot, PlottedLine line, bool isAntialiased)
    {
        var color = Color.FromSKColor(line.Color);
        var gap = new Coordinates(double.NaN, double.NaN);
        var path = line.Stretches.SelectMany(points => points.Select(PlaceOf).Append(gap)).SkipLast(1);
        var scatter = plot.Add.ScatterLine(path.ToArray(), color);
        scatter.LineWidth = PlottedLine.Width;
        scatter.LinePattern = line.Pattern;
        scatter.LineStyle.AntiAlias = isAntialiased;
        scatter.LineStyle.StrokeJoin = SKStrokeJoin.Bevel;
        if (line.Dots.Select(PlaceOf).ToArray() is [_, ..] dots)
        {
            plot.Add.Markers(dots, MarkerShape.FilledCircle, line.DotSize, color);
        }
    }

    private static Coordinates PlaceOf(TracePoint point) => new(point.X, point.Y);
}
