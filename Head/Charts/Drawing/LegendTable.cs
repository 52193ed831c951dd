using Argus.Head.Charts.Settings;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>The table under the plot. Where room is short it gives up rows and columns rather than cover the data.</summary>
internal sealed class LegendTable
{
    public const int SwatchWidth = 13;

    private const int NameIndent = SwatchWidth + 6;
    private const int ColumnGap = 16;
    private const int MinNameWidth = 70;

    // Any wider, and the eye loses the row between a short name and its numbers.
    private const int UsualWidth = 600;

    private readonly Chart _chart;
    private readonly Typesetter _type;
    private readonly GraphFont _font;
    private readonly int _rowHeight;
    private readonly int _rows;
    private readonly int _shown;

    /// <param name="room">The most pixels of height that it may take.</param>
    public LegendTable(Chart chart, Typesetter type, float room)
    {
        (_chart, _type, _font) = (chart, type, chart.Options.SmallFont);
        _rowHeight = _font.Size + 6;
        _rows = chart.Options.HasLegend ? Math.Clamp((int)(room / _rowHeight) - 1, 0, chart.Lines.Count) : 0;
        _shown = _rows == chart.Lines.Count ? _rows : Math.Max(_rows - 1, 0);
        _rows = _shown == 0 ? 0 : _rows;
    }

    public int Height => _rows == 0 ? 0 : (_rows + 1) * _rowHeight;

    /// <summary>The left end of each listed line's sample.</summary>
    public IEnumerable<SKPoint> Swatches(SKRect box) => Enumerable.Range(0, _shown)
        .Select(line => new SKPoint(box.Left, MathF.Round(Baseline(box, line + 1) - _font.Size * 0.36f)));

    public List<Caption> Captions(SKRect box, Palette palette)
    {
        if (_rows == 0)
        {
            return [];
        }

        var lines = _chart.Lines.Take(_shown).ToList();
        var columns = Columns(lines, box.Width - NameIndent - MinNameWidth);
        var numbersWidth = columns.Sum(column => column.Width);
        var wanted = NameIndent + lines.Max(line => _type.Measure(line.Label, _font)) + numbersWidth + 1;
        var x = box.Left + Math.Min(box.Width, Math.Max(wanted, UsualWidth)) - numbersWidth;

        var span = TimeAxis.Describe(_chart);
        List<Caption> captions = _type.Measure(span, _font) <= x - box.Left ? [Cell(span, box.Left, 0, palette.Muted)] : [];
        captions.AddRange(lines.Select((line, index) =>
            Cell(_type.Fit(line.Label, _font, x - box.Left - NameIndent), box.Left + NameIndent, index + 1, palette.Text)));
        foreach (var (cells, width) in columns)
        {
            x += width;
            captions.AddRange(cells.Select((cell, row) =>
                Cell(cell, x, row, row == 0 ? palette.Muted : palette.Text, SKTextAlign.Right)));
        }

        if (_shown < _rows)
        {
            captions.Add(Cell($"and {_chart.Lines.Count - _shown} more", box.Left + NameIndent, _rows, palette.Muted));
        }

        return captions;

        Caption Cell(string text, float left, int row, SKColor color, SKTextAlign align = SKTextAlign.Left) =>
            new(text, left, Baseline(box, row), _font, color, align);
    }

    private float Baseline(SKRect box, int row) => box.Top + (row + 1) * _rowHeight - 4;

    private List<(string[] Cells, float Width)> Columns(List<ChartLine> lines, float room)
    {
        List<(string[] Cells, float Width)> columns =
            [Column("Last", each => each.Last), Column("Average", each => each.Average), Column("Max", each => each.Max)];
        columns.RemoveRange(0, _chart.IsLastIncomplete ? 1 : 0);
        while (columns.Count > 0 && columns.Sum(column => column.Width) > room)
        {
            columns.RemoveAt(columns.Count / 2);
        }

        return columns;

        (string[], float) Column(string heading, Func<LineSummary, double> pick)
        {
            string[] cells = [heading, .. lines.Select(line => Formatted(pick(line.Summary), line.Unit))];
            return (cells, Math.Max(cells.Max(cell => _type.Measure(cell, _font)), _font.Size * 4) + ColumnGap);
        }
    }

    // A word that the heading shows is not repeated in every cell.
    private string Formatted(double value, string? unit)
    {
        if (!double.IsFinite(value))
        {
            return Units.Unknown;
        }

        var scale = _chart.Options.Value.ScaleFor(value, unit);
        return _type.Fit((unit == _chart.Unit ? scale.WithoutWord() : scale).Format(value), _font, _font.Size * 14);
    }
}
