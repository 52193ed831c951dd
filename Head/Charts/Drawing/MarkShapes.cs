using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>
/// Draws an alert as a triangle with a bar along the top for as long as it fired, a reboot as a dashed line under a diamond,
/// and an event as a dot.
/// </summary>
internal static class MarkShapes
{
    private const float Size = 4;

    public static void Draw(SKCanvas canvas, ChartLayout layout)
    {
        var (chart, area) = (layout.Chart, layout.Area);
        using var alerts = new SKPath();
        using var reboots = new SKPath();
        using var events = new SKPath();
        var y = Math.Max(area.Top - Size - 1, Size);
        foreach (var mark in chart.Marks)
        {
            var x = MathF.Round(layout.XOf(mark.From));
            if (mark.Kind == MarkKind.Reboot)
            {
                reboots.AddPoly(
                    [new(x + 0.5f, y - Size), new(x + 0.5f + Size, y), new(x + 0.5f, y + Size), new(x + 0.5f - Size, y)]);
                for (var top = area.Top + 2; top < area.Bottom; top += 7)
                {
                    reboots.AddRect(new(x, top, x + 1, Math.Min(top + 4, area.Bottom)));
                }
            }
            else if (mark.Kind == MarkKind.Event)
            {
                events.AddCircle(x + 0.5f, y, Size - 1);
            }
            else
            {
                alerts.AddRect(new(x, y - Size, MathF.Round(layout.XOf(mark.To ?? chart.Now)), y - Size + 2));
                if (mark.From >= chart.From)
                {
                    alerts.AddPoly([new(x - Size, y - Size), new(x + Size, y - Size), new(x, y + Size)]);
                }
            }
        }

        Fill(reboots, layout.Palette.Muted);
        Fill(events, layout.Palette.Muted);
        Fill(alerts, layout.Palette.Alert);

        void Fill(SKPath path, SKColor color)
        {
            if (!path.IsEmpty)
            {
                using var paint = new SKPaint { Color = color, IsAntialias = chart.Options.IsAntialiased };
                canvas.DrawPath(path, paint);
            }
        }
    }
}
