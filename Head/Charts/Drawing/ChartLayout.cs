using Argus.Head.Charts.Settings;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>Where everything of a chart goes, in pixels from the top left. Nothing is drawn here.</summary>
internal sealed class ChartLayout
{
    private const int Margin = 10;
    private const int Gap = 7;
    private const int MinPlotHeight = 35;

    // A smaller image is all plot.
    private static readonly GraphSize SmallestWithText = new(160, 80);

    private readonly Typesetter _type;
    private readonly GraphFont _font;
    private readonly List<Caption> _captions = [];

    public ChartLayout(Chart chart, Typesetter type)
    {
        (Chart, Palette, _type, _font) = (chart, Palette.Of(chart), type, chart.Options.SmallFont);
        var (width, height) = chart.Size;
        var top = Margin + Math.Max(chart.Options.LargeFont.Size, _font.Size) + _font.Size + 4;
        var axisHeight = _font.Size + Gap + 3;
        var room = height - top - axisHeight - Margin / 2;
        if (chart.Options.IsPlotOnly || width < SmallestWithText.Width || height < SmallestWithText.Height || room < _font.Size)
        {
            Area = new(2, 2, width - 2, height - 3);
            Values = ValueAxis.For(chart, Area.Height);
            Times = TimeAxis.For(chart, Area.Width, Measure);
            return;
        }

        var legend = new LegendTable(chart, type, room - Math.Max(MinPlotHeight, room * 0.3f));
        var bottom = top + room - legend.Height;
        Values = ValueAxis.For(chart, bottom - top);
        Area = new(MathF.Ceiling(Math.Min(ValueLabelsWidth(), width * 0.45f)) + Margin + Gap, top, width - Margin - 2, bottom);
        Times = TimeAxis.For(chart, Area.Width, Measure);

        var legendBox = new SKRect(Margin, bottom + axisHeight, width - Margin - 2, height);
        Swatches = [.. legend.Swatches(legendBox)];
        AddHeading();
        AddValueLabels();
        AddTimeLabels();
        _captions.AddRange(legend.Captions(legendBox, Palette));
        _captions.RemoveAll(caption => caption.Text.Length == 0);
    }

    public Chart Chart { get; }

    public Palette Palette { get; }

    /// <summary>The plot: its left edge is the chart's From, and its right edge its To.</summary>
    public SKRect Area { get; }

    public ValueAxis Values { get; }

    public TimeAxis Times { get; }

    public IReadOnlyList<Caption> Captions => _captions;

    /// <summary>The left end of the legend's sample, for each line that it lists.</summary>
    public IReadOnlyList<SKPoint> Swatches { get; } = [];

    public bool HasData => Chart.Lines.Any(line => line.Summary.IsKnown);

    private int VerticalLabelWidth => Chart.Options.VerticalLabel is null ? 0 : _font.Size + Gap;

    public float XOf(double time) =>
        Area.Left + (float)Math.Clamp((time - Chart.From) / (Chart.To - Chart.From), 0, 1) * Area.Width;

    public float YOf(double value) => Area.Bottom - (float)Math.Clamp(Values.ShareOf(value), -20, 20) * Area.Height;

    private float Measure(string text) => _type.Measure(text, _font);

    private Caption Note(string text, float room, float x, float y, SKTextAlign align = SKTextAlign.Center) =>
        new(_type.Fit(text, _font, room), x, y, _font, Palette.Muted, align);

    // At least five digits, so that most graphs on a page begin at the same place.
    private float ValueLabelsWidth() => VerticalLabelWidth
        + Values.Ticks.Select(tick => tick.Label).Append(new('0', Math.Max(Chart.Options.Value.LabelLength, 5))).Max(Measure);

    private void AddHeading()
    {
        var (large, right) = (Chart.Options.LargeFont, Area.Right);
        var baseline = Margin + Math.Max(large.Size, _font.Size) - 2;
        var unit = Values.Word is null ? "" : $" ({Values.Word})";
        var title = Chart.Title.Contains(unit, StringComparison.Ordinal) ? Chart.Title : Chart.Title + unit;
        var zone = _type.Fit(Chart.Zone.Id, _font, (right - Margin) / 2);
        var spare = right - Margin - _type.Measure(title, large) - Measure(zone + " · ") - 2 * Gap;
        var source = Chart.Source is { } name && spare >= Math.Min(Measure(name), 80) ? _type.Fit(name, _font, spare) : "";
        var note = source.Length > 0 ? $"{source} · {zone}" : zone;
        _captions.Add(new(_type.Fit(title, large, right - Margin - Measure(note) - Gap), Margin, baseline, large, Palette.Text));
        _captions.Add(new(note, right, baseline, _font, Palette.Muted, SKTextAlign.Right));
    }

    private void AddValueLabels()
    {
        var (centring, room) = (MathF.Round(_font.Size * 0.36f), Area.Left - Margin - Gap - VerticalLabelWidth);
        if (HasData)
        {
            _captions.AddRange(Values.Ticks.Select(tick =>
                Note(tick.Label, room, Area.Left - Gap, MathF.Round(YOf(tick.Value)) + centring, SKTextAlign.Right)));
        }
        else
        {
            _captions.Add(Note("No data in this period", Area.Width, Area.MidX, MathF.Round(Area.MidY) + centring));
        }

        if (Chart.Options.VerticalLabel is { } label)
        {
            var note = Note(label, Area.Height + 2 * _font.Size, Margin + _font.Size - 2, Area.MidY);
            _captions.Add(note with { IsUpright = true });
        }
    }

    private void AddTimeLabels()
    {
        var free = 0f;
        foreach (var tick in Times.Ticks)
        {
            var label = _type.Fit(tick.Label, _font, Area.Width);
            var half = Measure(label) / 2;
            var x = Math.Min(XOf(tick.Time), Chart.Size.Width - 3 - half);
            if (x - half >= free)
            {
                _captions.Add(new(label, x, Area.Bottom + _font.Size + 5, _font, Palette.Muted, SKTextAlign.Center));
                free = x + half + 3;
            }
        }
    }
}
