using Argus.Head.Charts.Drawing;
using static Argus.Head.Tests.Charts.Drawing.SampleCharts;

namespace Argus.Head.Tests.Charts.Settings;

public sealed class GraphOptionsTests : IDisposable
{
    private readonly Typesetter _type = new();

    public void Dispose() => _type.Dispose();

    [Theory]
    [InlineData("<lazy>true</lazy>", "lazy")]
    [InlineData("<alt_y_mrtg>true</alt_y_mrtg>", "alt_y_mrtg")]
    [InlineData("<image_info><deep/></image_info>", "image_info")]
    [InlineData("<colors><back>#FFFFFF</back><arrow>#FF0000</arrow></colors>", "arrow")]
    [InlineData("<fonts><small_font><name>Courier</name><size>12</size></small_font></fonts>", "name")]
    [InlineData("<value_grid><label_factor>5</label_factor></value_grid>", "label_factor")]
    [InlineData("<time_grid><label_format>'week' w</label_format></time_grid>", "label_format")]
    public void An_option_without_effect_is_named_in_a_warning(string options, string name)
    {
        var problem = Assert.Single(LoadOptions(options).Problems);

        Assert.False(problem.IsError);
        Assert.Matches($"<{name}>.* has no effect", problem.Cause);
    }

    [Theory]
    [InlineData("<base>10</base>", "1000 or 1024")]
    [InlineData("<units_exponent>2</units_exponent>", "a multiple of 3")]
    [InlineData("<min_value>5</min_value><max_value>5</max_value>", "above <min_value>")]
    [InlineData("<value_grid><grid_step>0</grid_step></value_grid>", "above 0")]
    [InlineData("<colors><back>red</back></colors>", "#RRGGBB")]
    public void A_bad_value_is_an_error(string options, string expectation)
    {
        var result = LoadOptions(options);

        Assert.Null(result.Config);
        Assert.Contains(expectation, Assert.Single(result.Problems).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "0 0.5k 1.0k 1.5k 2.0k")]
    [InlineData("<max_value>5000</max_value>", "0 1k 2k 3k 4k 5k")]
    [InlineData("<max_value>500</max_value>", "0 0.5k 1.0k 1.5k 2.0k")]
    [InlineData("<min_value>0</min_value><max_value>500</max_value><rigid>true</rigid>", "0 100 200 300 400 500")]
    [InlineData("<alt_autoscale>true</alt_autoscale>", "1.6k 1.7k 1.8k 1.9k")]
    [InlineData("<alt_autoscale_max>true</alt_autoscale_max>", "0 0.5k 1.0k 1.5k")]
    [InlineData("<units_exponent>0</units_exponent>", "0 500 1000 1500 2000")]
    [InlineData("<base>1024</base>", "0 0.5Ki 1.0Ki 1.5Ki 2.0Ki")]
    [InlineData("<value_grid><grid_step>200</grid_step><label_factor>5</label_factor></value_grid>", "0 1k 2k")]
    [InlineData("<logarithmic>true</logarithmic><min_value>10</min_value>", "10 100 1k 10k")]
    public void Options_shape_the_value_axis(string options, string labels) =>
        Assert.Equal(labels, string.Join(' ', Arrange(options).Values.Ticks.Select(tick => tick.Label)));

    [Theory]
    [InlineData("dd-MMM-yy", "05-Jan-26")]
    [InlineData("EEE 'at' H", "Mon at 0")]
    [InlineData("d", "5")]
    [InlineData("%a %H:%M", "Mon 00:00")]
    public void Time_labels_take_Java_and_strftime_patterns(string format, string first) =>
        Assert.Equal(first, Arrange($"<time_grid><label_format>{format}</label_format></time_grid>").Times.Ticks[0].Label);

    [Fact]
    public void The_legend_or_all_text_can_be_left_out()
    {
        Assert.Contains(Arrange("").Captions, caption => caption.Text == "Average");
        Assert.DoesNotContain(Arrange("<no_legend>true</no_legend>").Captions, caption => caption.Text == "Average");
        Assert.Empty(Arrange("<only_graph>true</only_graph>").Captions);
    }

    private ChartLayout Arrange(string options) =>
        new(Of(Line("a", null, 1600, 1900)) with { Options = Options(options) }, _type);
}
