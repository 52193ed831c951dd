using Argus.Head.Charts.Comparisons;

namespace Argus.Head.Charts.Dashboards;

/// <param name="Range">How far back it looks, unless its URL says otherwise.</param>
internal sealed record Dashboard(string Name, string? Description, TimeSpan Range, IReadOnlyList<Panel> Panels)
{
    /// <summary>Relative to the Head's base address. A name that a path cannot carry goes in the query.</summary>
    public string Path => HostAddress.IsAwkward(Name)
        ? $"dashboards/{HostAddress.Placeholder}{QueryValues.Encode(("name", Name))}"
        : $"dashboards/{Uri.EscapeDataString(Name)}";

    /// <summary>The from parameter, or else what its own range makes of it.</summary>
    public string From(QueryValues query, DateTimeOffset now) =>
        query.Text("from") ?? (query.Text("to") is not "now" && query.Instant("to", now) is { } to
            ? $"{Math.Max(to - (long)Range.TotalSeconds, 0)}"
            : $"-{(long)Range.TotalSeconds}s");
}

internal abstract record Panel
{
    /// <summary>Null for that of its graph.</summary>
    public string? Title { get; init; }

    public bool IsWide { get; init; }

    /// <summary>Null to follow the dashboard's.</summary>
    public PanelRange? Range { get; init; }
}

internal sealed record HeadingPanel : Panel;

/// <param name="Graph">One of the host's graphs; null if <paramref name="Datasources"/> says what to draw.</param>
internal sealed record GraphPanel(string Host, string? Graph, IReadOnlyList<string> Datasources) : Panel;

/// <param name="Parameters">As the flow explorer takes them.</param>
internal sealed record FlowsPanel(QueryValues Parameters) : Panel
{
    public static IReadOnlyList<string> Names { get; } = ["view", "filter", "by", "value"];
}

/// <param name="Limit">How many hosts it shows.</param>
internal sealed record ComparePanel(Comparison Comparison, int Limit) : Panel;
