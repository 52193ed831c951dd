using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;

namespace Argus.Head.Charts.Comparisons;

/// <param name="Rank">From 1, in the whole ranking.</param>
internal sealed record RankedRow(int Rank, HostStatistics Statistics)
{
    public static IEnumerable<RankedRow> Of(Ranking ranking) =>
        ranking.Hosts.Select((host, index) => new RankedRow(index + 1, host));
}

/// <summary>The part of a ranking that a page or a panel shows.</summary>
internal sealed record RankingPage(Comparison Comparison, Ranking Ranking, IReadOnlyList<RankedRow> Rows)
{
    // Servers and proxies commonly refuse a request line of over 8 KiB.
    private const int MaxNamesInUrl = 5000;

    public IReadOnlyList<HostStatistics> Hosts { get; } = [.. Rows.Select(row => row.Statistics)];

    /// <summary>All the rows, unless their names are too long for one URL.</summary>
    public IReadOnlyList<HostStatistics> Drawn
    {
        get
        {
            var length = 0;
            return [.. Hosts.TakeWhile((each, index) => (length += LengthInUrl(each)) <= MaxNamesInUrl || index == 0)];

            int LengthInUrl(HostStatistics line) =>
                Uri.EscapeDataString(line.Host + (Ranking.IsOfPattern ? line.Datasource : "")).Length;
        }
    }

    /// <summary>"Top 8 of 120 hosts by average".</summary>
    public string Caption
    {
        get
        {
            var (count, total) = (Comparison.View == ComparisonView.Overlaid ? Drawn.Count : Hosts.Count, Ranking.Hosts.Count);
            var all = Ranking.IsOfPattern ? $"{total:N0} series" : total.Counted("host");
            var end = Comparison.Order == RankOrder.Top ? "Top" : "Bottom";
            var isRun = Rows.Index().All(each => each.Item.Rank == Rows[0].Rank + each.Index);
            var which = Rows switch
            {
                _ when count == total => all,
                [{ Rank: 1 }, ..] when isRun => $"{end} {count} of {all}",
                [var first, _, ..] when isRun => $"{end} {first.Rank:N0} to {first.Rank + count - 1:N0} of {all}",
                _ => $"{count} of {all}",
            };
            var by = Comparison.By == RankBy.Last ? "last value" : Comparison.Label(Comparison.By).ToLowerInvariant();
            return $"{which} by {by}";
        }
    }

    /// <summary>Null if anything is ranked.</summary>
    public string? WhyEmpty => Ranking switch
    {
        { Hosts.Count: > 0 } => null,
        { Coverage.Selected: 0 } =>
            Comparison.Hosts.Selector is { } selector ? $"No host fits '{selector.Text}'." : "No host has reported.",
        { OtherUnits.Count: > 0 } => $"No series of '{Comparison.Datasource}' has the unit '{Comparison.Unit}'.",
        { WithoutData: > 0 } => $"No host has data for '{Comparison.Datasource}' in this range.",
        { IsOfPattern: true } => $"No data source fits '{Comparison.Datasource}' on {Ranking.Coverage.Visited.Counted("host")}.",
        _ => $"There is no data source named '{Comparison.Datasource}' on {Ranking.Coverage.Visited.Counted("host")}.",
    };

    /// <summary>What tells a pattern's series from the others: its item, or its whole name where they differ in more.</summary>
    public string NameOf(HostStatistics row) =>
        SeriesNames.PatternOf(row.Datasource) == Comparison.Datasource ? row.Item! : row.Datasource;

    /// <summary>Null if there is no row.</summary>
    public GraphLink? Graph(GraphSettings settings)
    {
        var link = Ranking.IsOfPattern
            ? GraphLink.Paired([.. Drawn.Select(line => (line.Host, line.Datasource))], settings)
            : GraphLink.Across([.. Drawn.Select(line => line.Host)], Comparison.Datasource, settings);
        return Hosts.Count == 0 ? null : link with { Page = Comparison.Path(null, null) };
    }
}
