using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;

namespace Argus.Head.Charts.Graphs;

/// <summary>An image as a page refers to it. The image has exactly <see cref="Size"/>.</summary>
internal sealed record GraphLink
{
    private GraphLink(GraphSize size, (string Name, string? Value)[] subject) => (Size, Subject) = (size, subject);

    public GraphSize Size { get; init; }

    /// <summary>As the from parameter takes it; null, with <see cref="To"/>, to follow the page's range.</summary>
    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>An IANA name; null for the viewer's zone.</summary>
    public string? Zone { get; init; }

    /// <summary>The page about this graph, relative to the Head's base address and without from and to.</summary>
    public string? Page { get; init; }

    /// <summary>The parameters that say what it draws.</summary>
    public IReadOnlyList<(string Name, string? Value)> Subject { get; private init; }

    /// <summary>Null unless it names one of the planner's graphs, and leaves the choice of lines to the plan.</summary>
    public (string Host, string Key)? Planned =>
        (Values("host"), Values("graph"), Values("datasource")) is ([var host], [var key], []) ? (host, key) : null;

    private string Folder { get; init; } = "";

    /// <summary>A graph that another feature serves, from a folder such as "flows/".</summary>
    public static GraphLink In(string folder, GraphSize size, (string Name, string? Value)[] subject) =>
        new(size, subject) { Folder = folder };

    /// <summary>One of the planner's graphs, at the size of a host's page.</summary>
    public static GraphLink Overview(string host, HostGraph graph, GraphSettings settings) =>
        new(settings.OverviewSize.ForLines(graph.Members.Count, settings.Limits), [("host", host), ("graph", graph.Key)])
        {
            Page = HostAddress.PathOf(host, "/datasource", ("graph", graph.Key)),
        };

    /// <summary>One of the planner's graphs, at the size of a data source's page.</summary>
    public static GraphLink Wide(string host, HostGraph graph, GraphSettings settings) =>
        Overview(host, graph, settings) with { Size = settings.Size.ForLines(graph.Members.Count, settings.Limits) };

    /// <summary>Exactly these series, at the size of a data source's page.</summary>
    public static GraphLink Wide(string host, IReadOnlyList<string> series, GraphSettings settings) =>
        new(settings.Size.ForLines(series.Count, settings.Limits), [("host", host), .. Each("datasource", series)])
        {
            Page = HostAddress.PathOf(host, "/datasource", [.. Each("datasource", series)]),
        };

    /// <summary>One series with a line for each host, at the size of a data source's page.</summary>
    public static GraphLink Across(IReadOnlyList<string> hosts, string datasource, GraphSettings settings) =>
        new(settings.Size.ForLines(hosts.Count, settings.Limits), [.. Each("host", hosts), ("datasource", datasource)]);

    /// <summary>A line for each of these series, which may be of any hosts.</summary>
    public static GraphLink Paired(IReadOnlyList<(string Host, string Datasource)> lines, GraphSettings settings) => new(
        settings.Size.ForLines(lines.Count, settings.Limits),
        [
            .. Each("host", lines.Select(line => line.Host)),
            .. Each("datasource", lines.Select(line => line.Datasource)),
            ("lines", GraphLines.Paired.Word()),
        ]);

    /// <summary>The same for the same lines and range, also when compared hosts have swapped ranks.</summary>
    public string Identity => string.Join('&', Svg().Split('?', '&').Order(StringComparer.Ordinal)).Digest(8);

    /// <summary>What it names with one of its parameters: host, graph or datasource.</summary>
    public List<string> Values(string parameter) =>
        [.. Subject.Where(each => each.Name == parameter).Select(each => each.Value).OfType<string>()];

    /// <summary>With fixed times, so that it shows the same later.</summary>
    public GraphLink During(TimeRange range) => this with { From = $"{range.From}", To = $"{range.To}" };

    /// <summary>One of the planner's graphs with these lines, whichever series stop or appear later.</summary>
    public GraphLink Pinned(IEnumerable<string> series)
    {
        (string, string?)[] lines = [.. Each("datasource", series)];
        return this with { Subject = [.. Subject, .. lines], Page = Page + QueryValues.Encode(lines).Replace('?', '&') };
    }

    /// <summary>A link that will show the lines that it shows now over this range.</summary>
    /// <param name="plan">Of its host, if it is <see cref="Planned"/>.</param>
    public GraphLink Permanent(TimeRange range, HostPlan? plan) =>
        Planned is var (_, key) && plan?.FindGraph(key, range.From, range.To) is { } graph
            ? Pinned(graph.Members.Select(member => member.Name)).During(range)
            : During(range);

    /// <summary>Relative to the Head's base address, as all its paths are.</summary>
    public string Svg(GraphTheme theme = GraphTheme.Light) => Folder + "graph.svg" + Query(theme);

    public string Png(GraphTheme theme = GraphTheme.Light) => Folder + "graph.png" + Query(theme);

    public string Csv() => Folder + "graph.csv" + QueryValues.Encode([.. Subject, ("from", From), ("to", To)]);

    public string Json() => Folder + "graph.json" + QueryValues.Encode([.. Subject, ("from", From), ("to", To)]);

    /// <summary><see cref="Page"/> with this link's range.</summary>
    public string? Details()
    {
        var range = QueryValues.Encode(("from", From), ("to", To));
        return Page is null ? null : Page + (Page.Contains('?') ? range.Replace('?', '&') : range);
    }

    private static IEnumerable<(string, string?)> Each(string parameter, IEnumerable<string> values) =>
        values.Select(value => (parameter, (string?)value));

    private string Query(GraphTheme theme) => QueryValues.Encode(
    [
        .. Subject,
        ("from", From),
        ("to", To),
        ("width", $"{Size.Width}"),
        ("height", $"{Size.Height}"),
        ("theme", theme == GraphTheme.Dark ? "dark" : null),
        ("tz", Zone),
    ]);
}
