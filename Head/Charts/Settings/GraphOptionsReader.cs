using System.Text.RegularExpressions;

namespace Argus.Head.Charts.Settings;

/// <summary>Reads the <c>options</c> element of an RRD4J graph template.</summary>
internal static partial class GraphOptionsReader
{
    public static GraphOptions Read(ConfigElement? element)
    {
        var options = new OptionGroup(element);
        var fonts = options.Group("fonts");
        var read = new GraphOptions(
            Title: options.Text("title"),
            VerticalLabel: options.Text("vertical_label"),
            Unit: options.Text("unit"),
            IsAntialiased: options.Flag("anti_aliasing") ?? true,
            HasLegend: options.Flag("no_legend") != true,
            IsPlotOnly: options.Flag("only_graph") == true,
            HasMinorGrid: options.Flag("no_minor_grid") != true,
            Time: ReadTimeAxis(options, options.Group("time_grid")),
            Value: ReadValueAxis(options, options.Group("value_grid")),
            Colors: ReadColors(options.Group("colors")),
            SmallFont: ReadFont(fonts.Group("small_font"), new(11)),
            LargeFont: ReadFont(fonts.Group("large_font"), new(13, IsBold: true)));
        options.WarnOfTheRest();
        return read;
    }

    private static TimeAxisOptions ReadTimeAxis(OptionGroup options, OptionGroup grid) => new(
        HasGrid: grid.Flag("show_grid") ?? true,
        MinorGrid: ReadStep(grid, "minor_grid_unit"),
        MajorGrid: ReadStep(grid, "major_grid_unit"),
        Labels: ReadStep(grid, "label_unit"),
        LabelFormat: grid.Take("label_format") is { Text.Length: > 0 } format ? DatePattern.Read(format) : null,
        FirstDayOfWeek: options.Take("first_day_of_week")?.AsChoice<DayOfWeek>() ?? DayOfWeek.Monday);

    private static TimeStep? ReadStep(OptionGroup grid, string name) =>
        grid.Take(name)?.AsChoice<TimeUnit>() is { } unit ? new(unit, grid.Take(name + "_count")?.AsInteger(1, 1000) ?? 1) : null;

    private static ValueAxisOptions ReadValueAxis(OptionGroup options, OptionGroup grid)
    {
        var (min, max) = (options.Take("min_value")?.AsNumber(), options.Take("max_value"));
        var step = grid.Take("grid_step");
        var hugsData = options.Flag("alt_autoscale") == true;
        return new(
            HasGrid: grid.Flag("show_grid") ?? true,
            GridStep: step?.AsNumber() is <= 0 ? step.Expected<double?>("above 0") : step?.AsNumber(),
            LabelFactor: step is null ? 1 : grid.Take("label_factor")?.AsInteger(1, 1000) ?? 1,
            Min: min,
            Max: max?.AsNumber() <= min ? max!.Expected<double?>("above <min_value>") : max?.AsNumber(),
            IsRigid: options.Flag("rigid") == true,
            HugsBottom: hugsData,
            HugsTop: options.Flag("alt_autoscale_max") == true || hugsData,
            IsLogarithmic: options.Flag("logarithmic") == true,
            Radix: options.Take("base") is { } radix ? ReadRadix(radix) : null,
            Power: options.Take("units_exponent") is { } exponent ? ReadPower(exponent) : null,
            LabelLength: options.Take("units_length")?.AsInteger(0, 40) ?? 0);
    }

    private static int? ReadRadix(ConfigElement element) => element.AsNumber() switch
    {
        null => null,
        (1000 or 1024) and { } radix => (int)radix,
        _ => element.Expected<int?>("1000 or 1024"),
    };

    private static int? ReadPower(ConfigElement element) => element.AsInteger(-12, 18) switch
    {
        null => null,
        { } exponent when exponent % 3 == 0 => exponent / 3,
        _ => element.Expected<int?>("a multiple of 3"),
    };

    private static GraphColors ReadColors(OptionGroup colors)
    {
        return new(Color("back"), Color("canvas"), Color("grid"), Color("mgrid"), Color("font"), Color("frame"));

        uint? Color(string name) => colors.Take(name) switch
        {
            null => null,
            var element when HexColor().Match(element.Text) is { Success: true, Groups: var parts } =>
                Convert.ToUInt32(parts[2].Value.PadRight(2, 'F') + parts[1].Value, 16),
            var element => element.Expected<uint?>("a colour as #RRGGBB or #RRGGBBAA"),
        };
    }

    private static GraphFont ReadFont(OptionGroup font, GraphFont standard)
    {
        var size = font.Take("size")?.AsInteger(6, 32) ?? standard.Size;
        if (font.Take("style") is not { } style)
        {
            return standard with { Size = size };
        }

        var words = style.Text.ToUpperInvariant().Split([' ', ',', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return words.All(word => word is "PLAIN" or "BOLD" or "ITALIC")
            ? new(size, words.Contains("BOLD"), words.Contains("ITALIC"))
            : style.Expected<GraphFont>("plain, bold, italic or bold italic");
    }

    [GeneratedRegex(@"\A#?([0-9a-fA-F]{6})([0-9a-fA-F]{2})?\z")]
    private static partial Regex HexColor();
}
