namespace Argus.Head.Charts.Drawing;

/// <summary>
/// What crosshair.js needs to read an image: where its plot lies, in pixels, and each row as the legend would word it.
/// </summary>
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
            $"#{(uint)layout.Palette.ColorOf(index) & 0xFFFFFF:X6}",
            line.Rows.FirstEnd,
            line.Rows.Step,
            [.. line.Rows.Average.Select(value => double.IsFinite(value) ? Formatted(value, line.Unit) : null)],
            [.. plotted[index].Rows.Average.Select(
                value => double.IsFinite(value) ? (int)Math.Clamp(MathF.Round(layout.YOf(value)), area.Top, area.Bottom) : 0)]);

        string Formatted(double value, string? unit) =>
            Units.ScaleFor(value, unit, chart.Options.Value.Radix, chart.Options.Value.Power).Format(value);
    }

    internal sealed record Line(
        string Label, string Color, long FirstEnd, int Step, IReadOnlyList<string?> Texts, IReadOnlyList<int> Heights);
}
