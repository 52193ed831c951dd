namespace Argus.Head.Charts.Graphs;

/// <summary>The span that a page's graphs show, in Unix seconds.</summary>
/// <param name="IsLive">It was given as a length before now, so it moves with the clock.</param>
internal sealed record TimeRange(long From, long To, bool IsLive)
{
    public static IReadOnlyList<(string Label, string From)> Presets { get; } =
        [("1 h", "-1h"), ("6 h", "-6h"), ("24 h", "-1d"), ("7 d", "-7d"), ("31 d", "-31d"), ("1 y", "-1y")];

    public long Seconds => To - From;

    /// <exception cref="RequestException">The from or to parameter is wrong.</exception>
    public static TimeRange Of(QueryValues query, DateTimeOffset now)
    {
        var (from, to) = GraphRequest.SpanOf(query, now);
        var isRelative = query.Text("from") is not { } text || !Instants.TryParse(text.Trim().Replace(' ', '+'), out _);
        return new(from, to, isRelative && query.Text("to") is null or "now");
    }

    /// <inheritdoc cref="Of(QueryValues, DateTimeOffset)"/>
    public static TimeRange Of(string? from, string? to, DateTimeOffset now) =>
        Of(QueryValues.Of(("from", from), ("to", to)), now);
}
