using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;

namespace Argus.Head.Charts.Graphs;

internal enum GraphLines
{
    /// <summary>Each host has a line for each series.</summary>
    All,

    /// <summary>The first host goes with the first series, and so on.</summary>
    Paired,
}

/// <summary>What a graph's URL asks for, apart from the host.</summary>
/// <param name="Series">With a <paramref name="Key"/>: the lines that it had when the link was made, or empty.</param>
/// <param name="Key">Names one of the planner's graphs.</param>
internal sealed record GraphRequest(IReadOnlyList<string> Series, string? Key, long From, long To)
{
    private static readonly long LatestEnd = new DateTimeOffset(3000, 1, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();

    public int? Width { get; init; }

    public int? Height { get; init; }

    public GraphTheme Theme { get; init; }

    public TimeZoneInfo Zone { get; init; } = TimeZoneInfo.Utc;

    /// <summary>Rows are not merged to suit an image's width.</summary>
    public bool WantsEveryRow { get; init; }

    public int? Step { get; init; }

    public bool IsPaired { get; init; }

    public static bool AsksForPairs(QueryValues query) => query.Choice<GraphLines>("lines") == GraphLines.Paired;

    /// <summary>The from and to parameters, as far as a graph can show them.</summary>
    public static (long From, long To) SpanOf(QueryValues query, DateTimeOffset now) =>
        query.Span(now) is var (from, to) && to <= LatestEnd
            ? (from, Math.Max(to, from + 1))
            : throw RequestException.Invalid(
                "to must be before the year 3000. Unix time is counted in seconds, not milliseconds.").At("to");

    /// <param name="usualZone">Holds unless the query names another.</param>
    public static GraphRequest Read(
        QueryValues query, DateTimeOffset now, LimitSettings limits, TimeZoneInfo? usualZone = null)
    {
        var isPaired = AsksForPairs(query);
        List<string> series = [.. isPaired ? query.All("datasource") : query.All("datasource").Distinct()];
        var key = query.Text("graph");
        var (from, to) = SpanOf(query, now);
        if (series.Count > Math.Max(limits[Limit.SeriesPerGraph], key is null ? 0 : GraphPlanner.MaxMembers))
        {
            var cause = $"A graph can show {limits[Limit.SeriesPerGraph]} data sources, but {series.Count} are named";
            throw limits.Refusal(Limit.SeriesPerGraph, FailureKind.Invalid, cause);
        }

        return (series.Count, key) switch
        {
            (0, null) => throw RequestException.Invalid("The parameter datasource or graph is missing."),
            _ => new GraphRequest(series, key, from, to) { IsPaired = isPaired }.WithLook(query, limits, usualZone),
        };
    }

    public GraphRequest WithLook(QueryValues query, LimitSettings limits, TimeZoneInfo? usualZone) => this with
    {
        Width = Pixels(query, "width", GraphSize.MinWidth, Limit.GraphWidth, limits),
        Height = Pixels(query, "height", GraphSize.MinHeight, Limit.GraphHeight, limits),
        Theme = query.Choice<GraphTheme>("theme") ?? GraphTheme.Light,
        Zone = query.Text("tz") is { } zone ? ZoneNamed(zone) : usualZone ?? TimeZoneInfo.Utc,
    };

    private static int? Pixels(QueryValues query, string name, int least, Limit limit, LimitSettings limits) =>
        long.TryParse(query.Text(name), out var asked) && asked > limits[limit]
            ? throw limits.Refusal(limit, FailureKind.Invalid,
                $"{name} is '{asked}', but must be a whole number from {least} to {limits[limit]}")
            : query.Integer(name, least, limits[limit]);

    private static TimeZoneInfo ZoneNamed(string name) =>
        TimeZones.Find(name) ?? throw RequestException.Invalid("tz", name, TimeZones.Syntax);
}
