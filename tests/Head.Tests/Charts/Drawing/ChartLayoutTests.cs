using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Settings;
using static Argus.Head.Tests.Charts.Drawing.SampleCharts;

namespace Argus.Head.Tests.Charts.Drawing;

public sealed class ChartLayoutTests : IDisposable
{
    private readonly Typesetter _type = new();

    public void Dispose() => _type.Dispose();

    [Theory]
    [InlineData("B", 0, 3e9, "0 GiB|0.5 GiB|1.0 GiB|1.5 GiB|2.0 GiB|2.5 GiB|3.0 GiB")]
    [InlineData("%", 100, 100, "0%|20%|40%|60%|80%|100%")]
    [InlineData("s", 0.01, 0.038, "0 ms|10 ms|20 ms|30 ms|40 ms")]
    [InlineData(null, -9, 14, "-10|-5|0|5|10|15")]
    [InlineData(null, 0, 0, "0|0.2|0.4|0.6|0.8|1.0")]
    public void Ticks_are_round_in_the_units_own_prefix(string? unit, double low, double high, string labels) =>
        Assert.Equal(labels, string.Join('|', Arrange(Of(Line("a", unit, low, high))).Values.Ticks.Select(tick => tick.Label)));

    [Theory]
    [InlineData(1, "UTC", "5 Jan|03:00|06:00")]
    [InlineData(1, "Asia/Kolkata", "06:00|09:00|12:00")]
    [InlineData(30, "UTC", "5 Jan|12 Jan|19 Jan")]
    [InlineData(365, "UTC", "Feb|Mar|Apr")]
    public void Time_labels_suit_the_span_and_the_zone(int days, string zone, string labels)
    {
        var layout = Arrange(
            Of(Line("a", null, 1)) with { To = Start + days * 86400, Zone = TimeZoneInfo.FindSystemTimeZoneById(zone) });

        Assert.Equal(labels, string.Join('|', layout.Times.Ticks.Take(3).Select(tick => tick.Label)));
        Assert.Contains(layout.Captions, caption => caption.Text == zone);
    }

    [Theory]
    [InlineData(3, 29, new[] { 1, 3, 4 })]
    [InlineData(10, 25, new[] { 2, 2, 3 })]
    public void Hours_follow_a_change_of_the_clocks(int month, int day, int[] hours)
    {
        var from = new DateTimeOffset(2026, month, day, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Ljubljana");

        Assert.Equal(hours, new TimeStep(TimeUnit.Hour, 1).Within(from, from + 7200, zone, default).Select(time => time.Hour));
    }

    [Fact]
    public void The_legend_lies_below_the_plot_and_takes_its_maximum_from_the_peaks()
    {
        double[] average = [10, 30, double.NaN];
        var layout = Arrange(Of(new ChartLine("a", "%", new(Start + 300, 300, average, average, [95, 40, double.NaN]))));

        var row = layout.Captions.Where(caption => caption.Y == layout.Captions[^1].Y).ToList();
        Assert.Equal(["a", "30%", "20%", "95%"], row.Select(caption => caption.Text));
        Assert.True(row[0].Y > layout.Area.Bottom);
    }

    [Fact]
    public void More_lines_leave_the_plot_its_size_unless_the_height_is_fixed()
    {
        var crowd = Of([.. Enumerable.Repeat(Line("a", null, 1), 10)]);

        Assert.Equal(Arrange(Of(crowd.Lines[0])).Area, Arrange(crowd).Area);
        Assert.Equal("and 7 more", Arrange(crowd with { Size = new(600, 200) }).Captions[^1].Text);
    }

    [Fact]
    public void Thinning_keeps_a_gap_of_one_row_and_a_peak_of_one_row()
    {
        var values = Enumerable.Repeat(1.0, 1440).ToArray();
        (values[700], values[900]) = (double.NaN, 50);
        var layout = Arrange(Of(Line("a", null, values)));

        var stretches = Trace.Of(layout.Chart.Lines[0].Rows, layout);

        Assert.Equal(2, stretches.Count);
        Assert.InRange(stretches.Sum(points => points.Count), 200, layout.Area.Width);
        Assert.Equal(layout.YOf(50), stretches[1].Min(point => point.Top), 0.1);
    }

    private ChartLayout Arrange(Chart chart) => new(chart, _type);
}
