using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;

namespace Argus.Head.Charts.Comparisons;

/// <summary>The part of a ranking that a page or a panel shows.</summary>
internal sealed record RankingPage(Comparison Comparison, Ranking Ranking, int Skipped, int Size)
{
    // Servers and proxies commonly refuse a request line of over 8 KiB.
    private const int MaxNamesInUrl = 5000;

    public IReadOnlyList<HostStatistics> Hosts { get; } = [.. Ranking.Hosts.Skip(Skipped).Take(Size)];

    /// <summary>All the hosts, unless their names are too long for one URL.</summary>
    public IReadOnlyList<string> Drawn
    {
        get
        {
            var length = 0;
            return [.. Hosts.Select(each => each.Host)
                .TakeWhile((name, index) => (length += Uri.EscapeDataString(name).Length) <= MaxNamesInUrl || index == 0)];
        }
    }

    /// <summary>"Top 8 of 120 hosts by average".</summary>
    public string Caption
    {
        get
        {
            var count = Comparison.View == ComparisonView.Overlaid ? Drawn.Count : Hosts.Count;
            var (all, end) = (Ranking.Hosts.Count.Counted("host"), Comparison.Order == RankOrder.Top ? "Top" : "Bottom");
            var which = Skipped == 0 ? $"{end} {count} of {all}" : $"{end} {Skipped + 1:N0} to {Skipped + count:N0} of {all}";
            var by = Comparison.By == RankBy.Last ? "last value" : Comparison.Label(Comparison.By).ToLowerInvariant();
            return $"{(count == Ranking.Hosts.Count ? all : which)} by {by}";
        }
    }

    /// <summary>Null if there are hosts to show.</summary>
    public string? WhyEmpty => Ranking switch
    {
        { Hosts.Count: > 0 } => null,
        { Coverage.Selected: 0 } =>
            Comparison.Hosts.Selector is { } selector ? $"No host fits '{selector.Text}'." : "No host has reported.",
        { WithoutData: > 0 } => $"No host has data for '{Comparison.Datasource}' in this range.",
        _ => $"There is no data source named '{Comparison.Datasource}' on {Ranking.Coverage.Visited.Counted("host")}.",
    };

    /// <summary>Null if no host has data.</summary>
    public GraphLink? Graph(GraphSettings settings) =>
        Hosts.Count == 0
            ? null
            : GraphLink.Across(Drawn, Comparison.Datasource, settings) with { Page = Comparison.Path(null, null) };
}
