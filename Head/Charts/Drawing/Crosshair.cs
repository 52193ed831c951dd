namespace Argus.Head.Charts.Drawing;

/// <summary>What crosshair.js needs: where an image's plot lies, in pixels, and each row as the legend words it.</summary>
internal sealed record Crosshair(
    float Left, float Right, float Top, float Bottom, long From, long To, IReadOnlyList<Crosshair.Line> Lines,
    IReadOnlyList<GraphMark> Marks)
{
    public static Crosshair Of(ChartLayout layout)
    {
        var (chart, area) = (layout.Chart, layout.Area);
        var plotted = chart.Plotted();
        return new(
            area.Left, area.Right, area.Top, area.Bottom, chart.From, chart.To, [.. chart.Lines.Select(LineOf)], chart.Marks);

        Line LineOf(ChartLine line, int index) => new(
            line.Label,
            SvgLines.Rgb(layout.Palette.ColorOf(index)),
            line.Rows.FirstEnd,
            line.Rows.Step,
            [.. line.Rows.Average.Select(
                value => double.IsFinite(value) ? chart.Options.Value.ScaleFor(value, line.Unit).Format(value) : null)],
            [.. plotted[index].Rows.Average.Select(
                value => double.IsFinite(value) ? (int)Math.Clamp(MathF.Round(layout.YOf(value)), area.Top, area.Bottom) : 0)]);
    }

    internal sealed record Line(
        string Label, string Color, long FirstEnd, int Step, IReadOnlyList<string?> Texts, IReadOnlyList<int> Heights);
}
