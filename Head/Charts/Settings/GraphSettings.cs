using System.Text.RegularExpressions;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Settings;

/// <summary>The drawing half of the <c>rrd</c> section.</summary>
/// <param name="Size">Of a graph with one line on a data source's page.</param>
/// <param name="OverviewSize">Of a graph with one line on a host's page.</param>
internal sealed record GraphSettings(
    GraphSize Size, GraphSize OverviewSize, int GraphsPerRow, IReadOnlyList<SeriesRule> Rules, LimitSettings Limits)
{
    public static GraphSettings Read(ConfigElement root)
    {
        var rrd = root.Child("rrd");
        var limits = LimitSettings.Read(root);
        var rules = rrd?.Child("datasources")?.Children("datasource") ?? [];
        return new(
            ReadSize("graph", new(1120, 300)),
            ReadSize("overview-graph", new(560, 250)),
            rrd?.Child("graphs-per-row")?.AsInteger(1, 12) ?? 2,
            [.. rules.Select(rule => SeriesRule.Read(rule, limits.Time(Limit.RegexTime))).OfType<SeriesRule>()],
            limits);

        GraphSize ReadSize(string name, GraphSize standard) => new(
            rrd?.Child(name + "-width")?.AsInteger(GraphSize.MinWidth, limits[Limit.GraphWidth]) ?? standard.Width,
            rrd?.Child(name + "-height")?.AsInteger(GraphSize.MinHeight, limits[Limit.GraphHeight]) ?? standard.Height);
    }

    /// <summary>The first rule that matches the whole name.</summary>
    public SeriesRule? RuleFor(string series)
    {
        try
        {
            return Rules.FirstOrDefault(rule => rule.Pattern.IsMatch(series));
        }
        catch (RegexMatchTimeoutException error)
        {
            var cause = $"The configuration's <rx> {error.Pattern} takes too long to match '{series}'; simplify it";
            throw Limits.Refusal(Limit.RegexTime, FailureKind.Internal, cause);
        }
    }

    /// <summary>Each series with its rule. They share one time limit, since many slow matches would add up.</summary>
    public List<(SeriesInfo Series, SeriesRule? Rule)> WithRules(IEnumerable<SeriesInfo> series)
    {
        var deadline = Environment.TickCount64 + Limits[Limit.RegexTime];
        return [.. series.Select(each => Rules.Count == 0 || Environment.TickCount64 <= deadline
            ? (each, RuleFor(each.Name))
            : throw Limits.Refusal(Limit.RegexTime, FailureKind.Internal,
                "The configuration's <rx> patterns take too long on this host"))];
    }

    public string? DescriptionOf(string series) => RuleFor(series)?.Description;
}
