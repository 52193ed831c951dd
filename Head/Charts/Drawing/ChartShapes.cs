using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>Draws all of a chart but its data and its text.</summary>
internal static class ChartShapes
{
    public static void Draw(SKCanvas canvas, ChartLayout layout)
    {
        Fill(canvas, SKRect.Create(layout.Chart.Size.Width, layout.Chart.Size.Height), layout.Palette.Back);
        if (layout.Palette.Canvas is { } color)
        {
            Fill(canvas, layout.Area, color);
        }

        DrawGrid(canvas, layout);
        DrawSwatches(canvas, layout);
        MarkShapes.Draw(canvas, layout);
    }

    private static void DrawGrid(SKCanvas canvas, ChartLayout layout)
    {
        var (options, palette, area) = (layout.Chart.Options, layout.Palette, layout.Area);
        if (layout.HasData && options.HasMinorGrid)
        {
            Grid(layout.Times.MinorGrid, layout.Values.MinorTicks, palette.MinorGrid);
        }

        if (layout.HasData)
        {
            Grid(layout.Times.MajorGrid, layout.Values.Ticks.Select(tick => tick.Value), palette.MajorGrid);
        }

        Across(layout.Values is { Low: < 0, High: >= 0 } ? layout.YOf(0) : area.Bottom, palette.Axis);
        if (palette.Frame is { } frame)
        {
            Across(area.Top, frame);
            Across(area.Bottom, frame);
            Down(area.Left, frame);
            Down(area.Right, frame);
        }

        void Grid(IEnumerable<long> times, IEnumerable<double> values, SKColor color)
        {
            foreach (var time in options.Time.HasGrid ? times : [])
            {
                Down(layout.XOf(time), color);
            }

            foreach (var value in options.Value.HasGrid ? values : [])
            {
                Across(layout.YOf(value), color);
            }
        }

        // On whole pixels, to be sharp.
        void Across(float y, SKColor color) => Fill(canvas, SKRect.Create(area.Left, MathF.Round(y), area.Width, 1), color);

        void Down(float x, SKColor color) => Fill(canvas, SKRect.Create(MathF.Round(x), area.Top, 1, area.Height + 1), color);
    }

    private static void DrawSwatches(SKCanvas canvas, ChartLayout layout)
    {
        foreach (var (line, start) in layout.Swatches.Index())
        {
            float[] dashes =
                layout.Palette.PatternOf(line).Intervals is [var on, var off] ? [on, off] : [LegendTable.SwatchWidth, 0];
            for (var x = 0f; x < LegendTable.SwatchWidth; x += dashes.Sum())
            {
                Fill(canvas, SKRect.Create(start.X + x, start.Y - 2, dashes[0], 4), layout.Palette.ColorOf(line));
            }
        }
    }

    private static void Fill(SKCanvas canvas, SKRect rectangle, SKColor color)
    {
        using var paint = new SKPaint { Color = color };
        canvas.DrawRect(rectangle, paint);
    }
}
