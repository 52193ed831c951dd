using System.Xml.Linq;
using Argus.Head.Charts.Drawing;
using CsCheck;
using SkiaSharp;
using static Argus.Head.Tests.Charts.Drawing.SampleCharts;

namespace Argus.Head.Tests.Charts.Drawing;

public sealed class ChartRendererTests : IDisposable
{
    private const double Gap = double.NaN;

    private readonly Typesetter _type = new();

    private ChartRenderer Renderer => new(_type);

    public void Dispose() => _type.Dispose();

    [Fact]
    public void A_gap_is_empty_and_a_lone_row_is_a_dot()
    {
        var chart = Of(Line("a", null, [.. Enumerable.Range(0, 1440).Select(row => row is < 400 or 700 or > 1000 ? 7 : Gap)]));

        Assert.Equal([true, false, true, false, true],
            new[] { 200, 550, 700, 850, 1200 }.Select(row => ColorAt(chart, row * 60, 7).Red < 160));
    }

    [Fact]
    public void The_band_spans_minimum_to_maximum_in_one_coat_and_stops_at_a_gap()
    {
        var chart = Of(new ChartLine("a", null, new(Start + 300, 300, [5, Gap, 5], [2, Gap, 2], [9.5, Gap, 9.5])));

        Assert.InRange(ColorAt(chart, 130, 8.7).Red, 188, 194);
        Assert.Equal(SKColors.White, ColorAt(chart, 430, 8.7));
        Assert.Equal(SKColors.White, ColorAt(chart, 130, 1));
    }

    [Theory]
    [InlineData("<script>alert(1)</script>", "<script>alert(1)</script>")]
    [InlineData("a&amp;\"]]>", "a&amp;\"]]>")]
    [InlineData("диск 磁盘 قرص 💾", "диск 磁盘 قرص 💾")]
    [InlineData("a\u0001b\nc\uFFFF", "a b c\uFFFD")]
    public void Names_stay_text_in_an_SVG(string name, string shown)
    {
        var svg = XElement.Load(new MemoryStream(Renderer.Svg(Of(Line(name, null, 1, 2)) with { Title = name })));

        Assert.Equal(2, svg.Elements(svg.Name.Namespace + "text").Count(text => text.Value == shown));
        Assert.Equal("0 0 600 240", (string?)svg.Attribute("viewBox"));
    }

    [Fact]
    public void Graphs_drawn_at_once_equal_those_drawn_in_turn()
    {
        var charts = Enumerable.Range(1, 20).Select(n => Of(Line($"линия قرص 磁 {n}", "B", n, Gap, n * n, 3))).ToList();

        var atOnce = charts.AsParallel().AsOrdered().WithDegreeOfParallelism(20).Select(Both).ToList();

        Assert.Equal(charts.Select(Both), atOnce);

        string Both(Chart chart) => Convert.ToBase64String([.. Renderer.Png(chart), .. Renderer.Svg(chart)]);
    }

    [Fact]
    public void Any_values_sizes_spans_and_options_give_an_image()
    {
        double[] values = [0, 1, -1, 100, 1e15, 1e15 + 1, 1e-12, 1e-279, double.Epsilon, double.MaxValue, double.MinValue, Gap];
        string[] options =
        [
            "<rigid>1</rigid>", "<min_value>50</min_value>", "<max_value>1e3</max_value>", "<logarithmic>1</logarithmic>",
            "<alt_autoscale>1</alt_autoscale>", "<units_exponent>-12</units_exponent>", "<vertical_label>Up</vertical_label>",
            "<value_grid><grid_step>0.1</grid_step></value_grid>", "<fonts><small_font><size>32</size></small_font></fonts>",
            "<time_grid><minor_grid_unit>year</minor_grid_unit><minor_grid_unit_count>1000</minor_grid_unit_count></time_grid>",
        ];
        var charts = Gen.Select(
            Gen.OneOf<string?>([null, "B", "s", "ns", "TiB", "%", "V", "things"]), Gen.OneOf(values).Array[2],
            Gen.OneOf(0, Start), Gen.OneOf(1, 120, 86400, 30_000_000_000), Gen.OneOf(100, 160, 400), Gen.OneOf(40, 80, 200),
            Gen.OneOf(false, false, true).Array[options.Length]
                .Select(isSet => string.Concat(options.Where((_, index) => isSet[index]))));
        charts.Sample(iter: 1000, threads: 1, assert: (unit, rows, from, span, width, height, chosen) =>
        {
            var chart = Of(Line("a", unit, rows)) with
            {
                From = from,
                To = Start + span,
                Size = new(width, height),
                Options = Options(chosen),
            };

            var layout = Renderer.Arrange(chart);

            Assert.True(layout.Values.Low < layout.Values.High && layout.Area is { Width: > 0, Height: > 0 }, $"{layout.Values}");
            Assert.All(layout.Captions, caption => Assert.InRange(caption.Y, 0, chart.Size.Height));
            Assert.Equal(chart.Size.Width, SKBitmap.DecodeBounds(Renderer.Png(chart)).Width);
        });
    }

    private SKColor ColorAt(Chart chart, int seconds, double value)
    {
        var layout = Renderer.Arrange(chart);
        using var image = SKBitmap.Decode(Renderer.Png(chart));
        return image.GetPixel((int)layout.XOf(Start + seconds), (int)layout.YOf(value));
    }
}
