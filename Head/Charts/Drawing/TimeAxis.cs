using Argus.Head.Charts.Settings;

namespace Argus.Head.Charts.Drawing;

internal readonly record struct TimeTick(long Time, string Label);

/// <summary>The labels and grid lines along a chart's span, in Unix seconds.</summary>
internal sealed record TimeAxis(IReadOnlyList<TimeTick> Ticks, IReadOnlyList<long> MajorGrid, IReadOnlyList<long> MinorGrid)
{
    private const int MinGridSpacing = 5;

    private static readonly TimeStep[] RoundSteps =
    [
        .. Steps(TimeUnit.Second, 1, 2, 5, 10, 15, 30), .. Steps(TimeUnit.Minute, 1, 2, 5, 10, 15, 30),
        .. Steps(TimeUnit.Hour, 1, 2, 3, 4, 6, 12), .. Steps(TimeUnit.Day, 1, 2), .. Steps(TimeUnit.Week, 1, 2),
        .. Steps(TimeUnit.Month, 1, 2, 3, 6), .. Steps(TimeUnit.Year, 1, 2, 5, 10, 20, 50, 100, 500),
    ];

    /// <summary>One set of options serves a day and a year, so a configured step holds only where it suits the span.</summary>
    /// <param name="width">Of the plot, in pixels.</param>
    public static TimeAxis For(Chart chart, float width, Func<string, float> measure)
    {
        var (options, span) = (chart.Options.Time, chart.To - chart.From);
        var sample = new DateTimeOffset(2000, 9, 20, 0, 0, 0, TimeSpan.Zero);
        var step = options.Labels is { } chosen && chosen.Seconds <= span && Fits(chosen, gap: 0.7)
            ? chosen
            : RoundSteps.FirstOrDefault(each => Fits(each, gap: 1.6) && span / each.Seconds <= 16, RoundSteps[^1]);
        List<TimeTick> ticks =
            [.. Instants(step).Select(time => new TimeTick(time.ToUnixTimeSeconds(), Label(time, step, options)))];
        return new(ticks, Grid(options.MajorGrid) ?? [.. ticks.Select(tick => tick.Time)], Grid(options.MinorGrid) ?? []);

        double Pixels(TimeStep each) => width * (double)each.Seconds / span;

        bool Fits(TimeStep each, double gap) =>
            Pixels(each) >= measure(Label(sample, each, options)) + gap * chart.Options.SmallFont.Size;

        IEnumerable<DateTimeOffset> Instants(TimeStep each) =>
            each.Within(chart.From, chart.To, chart.Zone, options.FirstDayOfWeek);

        List<long>? Grid(TimeStep? wanted) => wanted is { } each && Pixels(each) >= MinGridSpacing
            ? [.. Instants(each).Select(time => time.ToUnixTimeSeconds())]
            : null;
    }

    /// <summary>The span in words: "4 Jan 10:00 – 5 Jan 2026 10:00".</summary>
    public static string Describe(Chart chart)
    {
        var (from, to) = (Local(chart.From), Local(chart.To));
        var clock = chart.To - chart.From > 7 * 86400 ? "" : " HH:mm";
        return from.Date == to.Date
            ? $"{Format(from, "d MMM yyyy HH:mm")} – {Format(to, "HH:mm")}"
            : $"{Format(from, (from.Year == to.Year ? "d MMM" : "d MMM yyyy") + clock)} – {Format(to, "d MMM yyyy" + clock)}";

        DateTimeOffset Local(long time) => TimeZoneInfo.ConvertTime(DateTimeOffset.FromUnixTimeSeconds(time), chart.Zone);
    }

    private static string Label(DateTimeOffset time, TimeStep step, TimeAxisOptions options) =>
        Format(time, options.LabelFormat ?? UsualFormat(time, step));

    private static string UsualFormat(DateTimeOffset time, TimeStep step) => step.Unit switch
    {
        TimeUnit.Second => "HH:mm:ss",
        TimeUnit.Minute or TimeUnit.Hour when time.TimeOfDay != TimeSpan.Zero => "HH:mm",
        < TimeUnit.Month => "d MMM",
        TimeUnit.Month when time.Month != 1 => "MMM",
        _ => "yyyy",
    };

    private static string Format(DateTimeOffset time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private static IEnumerable<TimeStep> Steps(TimeUnit unit, params int[] counts) =>
        counts.Select(count => new TimeStep(unit, count));
}
