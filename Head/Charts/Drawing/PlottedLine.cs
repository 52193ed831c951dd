using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>All that is drawn for one line of a chart, in pixels.</summary>
internal sealed record PlottedLine(
    List<List<TracePoint>> Stretches, SKColor Color, SKColor BandColor, ScottPlot.LinePattern Pattern, float DotSize)
{
    public const float Width = 1.5f;

    private const float UsualDotSize = 5;

    // A shorter stretch would be missed without a dot.
    private const float MinStretchWidth = 4;

    public bool IsBandOnly { get; private init; }

    /// <summary>The outline of each stretch in which a minimum differs from its maximum.</summary>
    public List<SKPoint[]> Bands => Stretches.FindAll(points => points.Exists(point => point.Bottom > point.Top)).ConvertAll(
        SKPoint[] (points) =>
        [
            .. points.Select(point => new SKPoint(point.X, point.Top)),
            .. points.Select(point => new SKPoint(point.X, point.Bottom)).Reverse(),
        ]);

    public IEnumerable<TracePoint> Dots => Stretches.Where(IsShort).Select(points => points[points.Count / 2]);

    /// <summary>The margin keeps whole what lies on an edge.</summary>
    public static SKRect ClipOf(ChartLayout layout) => SKRect.Inflate(layout.Area, 3, 3);

    /// <summary>In the order of drawing: the first line comes last, to lie on top.</summary>
    public static List<PlottedLine> AllOf(ChartLayout layout) =>
    [
        .. from line in layout.Chart.Plotted().Index().Reverse()
           let stretches = Trace.Of(line.Item.Rows, layout)
           where stretches.Count > 0
           let color = layout.Palette.ColorOf(line.Index)
           select layout.Chart.IsStacked ? Layer(stretches, color) : new PlottedLine(
               stretches,
               color,
               color.WithAlpha((byte)(layout.Chart.Lines.Count > 3 ? 44 : 64)),
               layout.Palette.PatternOf(line.Index),
               stretches.Count(IsShort) > layout.Area.Width / 20 ? UsualDotSize / 2 : UsualDotSize),
    ];

    // It reaches down to the axis, and the layers below it cover that, so no seam shows between them.
    private static PlottedLine Layer(List<List<TracePoint>> stretches, SKColor color) =>
        new(stretches.ConvertAll(points => points.ConvertAll(point => point with { Top = point.Y })), color, color, default, 0)
        {
            IsBandOnly = true,
        };

    private static bool IsShort(List<TracePoint> points) => points[^1].X - points[0].X < MinStretchWidth;
}
