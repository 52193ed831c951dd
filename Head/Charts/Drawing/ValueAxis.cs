using Argus.Head.Charts.Settings;

namespace Argus.Head.Charts.Drawing;

internal readonly record struct ValueTick(double Value, string Label);

/// <summary>The range of values that a chart shows, and its round ticks.</summary>
/// <param name="Word">A unit that the labels leave out, such as "packets/s".</param>
internal sealed record ValueAxis(double Low, double High, IReadOnlyList<ValueTick> Ticks, string? Word)
{
    // Beyond these, a range or a step under some prefix would not fit a double.
    private const double Huge = 1e280;
    private const double Tiny = 1e-280;

    private const double Slack = 1e-9;

    private static readonly double[] RoundSteps = [1, 2, 2.5, 5, 10, 20];

    public IReadOnlyList<double> MinorTicks { get; private init; } = [];

    private bool IsLogarithmic { get; init; }

    /// <param name="height">Of the plot, in pixels.</param>
    public static ValueAxis For(Chart chart, float height)
    {
        var known = chart.Plotted().Select(line => line.Summary).Where(summary => summary.IsKnown).DefaultIfEmpty().ToList();
        var (min, max) = (known.Min(each => each.Min), known.Max(each => each.Max));
        var room = Math.Clamp((int)(height / (chart.Options.SmallFont.Size * 2)), 1, 12);
        return chart.Options.Value.IsLogarithmic && max > Tiny
            ? Logarithmic(chart, max, room)
            : Linear(chart, min, max, room, height);
    }

    /// <summary>0 at the bottom and 1 at the top. On a logarithmic axis, all that is not positive lies at the bottom.</summary>
    public double ShareOf(double value) => (IsLogarithmic, value) switch
    {
        (false, _) => (Math.Clamp(value, -Huge, Huge) - Low) / (High - Low),
        (true, > 0) => (Math.Log(value) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low)),
        _ => 0,
    };

    private static ValueAxis Linear(Chart chart, double min, double max, int room, float height)
    {
        var options = chart.Options.Value;
        var (low, high) = LinearRange(min, max, options);
        var scale = options.ScaleFor(Math.Max(-low, high), chart.Unit);
        var chosen = options.GridStep * options.LabelFactor;
        var isChosen = (high - low) / chosen is >= 1 and var count && count <= room * 1.5;
        var step = isChosen ? chosen!.Value : RoundStep((high - low) / scale.Size / Math.Min(room, 6)) * scale.Size;
        low = options.HugsBottom || low == options.Min ? low : Math.Floor(low / step + Slack) * step;
        high = options.HugsTop || high == options.Max ? high : Math.Ceiling(high / step - Slack) * step;

        var ticks = Multiples(step, low, high).Select(value => new ValueTick(value, scale.FormatTick(value, step)));
        var hasMinor = isChosen && (high - low) / options.GridStep <= height / 4;
        return new(low, high, [.. ticks], scale.IsWord ? scale.Symbol : null)
        {
            MinorTicks = hasMinor ? [.. Multiples(options.GridStep!.Value, low, high)] : [],
        };
    }

    private static (double Low, double High) LinearRange(double min, double max, ValueAxisOptions options)
    {
        (min, max) = (Math.Clamp(min, -Huge, Huge), Math.Clamp(max, -Huge, Huge));
        var margin = (max - min) * 0.05;
        var bottom = options switch
        {
            { HugsBottom: true } => min - (min < 0 ? margin : Math.Min(margin, min)),
            { Min: null } => Math.Min(min, 0),
            _ => min,
        };
        var top = options switch { { HugsTop: true } => max + margin, { Max: null } => Math.Max(max, 0), _ => max };
        var (low, high) = Limited(bottom, top, options);
        if (high - low > Math.Max(Math.Abs(high) * Slack, Tiny))
        {
            return (low, high);
        }

        // A constant, or data wholly beyond a rigid limit.
        var pivot = options.IsRigid && high == options.Max ? high : low;
        var spread = Math.Abs(pivot) > Tiny ? Math.Abs(pivot) / 10 : 1;
        return pivot switch
        {
            _ when pivot == options.Max => (pivot - spread, pivot),
            _ when pivot == options.Min || Math.Abs(pivot) <= Tiny => (pivot, pivot + spread),
            _ => (pivot - spread, pivot + spread),
        };
    }

    private static ValueAxis Logarithmic(Chart chart, double max, int room)
    {
        var options = chart.Options.Value;
        var least = chart.Lines.SelectMany(line => line.Rows.Min.Concat(line.Rows.Average))
            .Where(value => value > Tiny).Append(max).Min();
        var (low, high) = Limited(least, max, options with { Min = options.Min > Tiny ? options.Min : null });
        var isBinary = Units.ScaleFor(1024, chart.Unit, options.Radix).Size == 1024;
        var decades = Enumerable.Range(-280, 561)
            .Select(n => isBinary && n > 0 ? Math.Pow(1024, n / 3) * Math.Pow(10, n % 3) : Math.Pow(10, n));
        low = low == options.Min ? low : decades.LastOrDefault(decade => decade <= low, Tiny);
        high = high == options.Max && high > low ? high
            : decades.FirstOrDefault(decade => decade >= high && decade > low, low * 10);

        var within = decades.Where(decade => decade >= low && decade <= high).ToList();
        var ticks = (within.Count < 2 ? [low, high] : within).Where((_, index) => index % (within.Count / (room + 2) + 1) == 0);
        var word = options.ScaleFor(high, chart.Unit).IsWord ? chart.Unit : null;
        return new(low, high, [.. ticks.Select(Labelled)], word) { IsLogarithmic = true };

        ValueTick Labelled(double value) => new(value, options.ScaleFor(value, chart.Unit).WithoutWord().Format(value));
    }

    private static (double Low, double High) Limited(double min, double max, ValueAxisOptions options) => (
        Math.Clamp(options.Min is { } floor && (options.IsRigid || floor < min) ? floor : min, -Huge, Huge),
        Math.Clamp(options.Max is { } ceiling && (options.IsRigid || ceiling > max) ? ceiling : max, -Huge, Huge));

    private static double RoundStep(double least)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return RoundSteps.First(step => step * decade >= least * (1 - Slack)) * decade;
    }

    private static IEnumerable<double> Multiples(double step, double low, double high)
    {
        for (var count = Math.Ceiling(low / step - Slack); count <= high / step + Slack; count++)
        {
            yield return count * step;
        }
    }
}
