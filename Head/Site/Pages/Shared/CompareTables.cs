using Argus.Head.Charts.Comparisons;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages.Shared;

/// <summary>The two lists of the compare page. Its order parameter is the ranking's, so neither is the main table.</summary>
internal static class CompareTables
{
    private const int PageSize = 100;

    public static (RankingPage Part, Table Table) Ranked(HttpRequest request, Comparison comparison, Ranking ranking)
    {
        var size = comparison.View == ComparisonView.Overlaid ? Comparison.Lines : PageSize;
        var (rows, table) = new RowList<RankedRow>(
                new("ranking", "Ranking") { PageSize = size, PageParameter = "page" },
                row => $"{row.Statistics.Host} {(ranking.IsOfPattern ? row.Statistics.Datasource : "")}")
            .Number("rank", row => row.Rank, SortOrder.Asc)
            .Text("host", row => row.Statistics.Host)
            .Text("item", row => row.Statistics.Datasource)
            .Page(request, RankedRow.Of(ranking));
        return (new(comparison, ranking, rows), table);
    }

    // The page's own field for the series is this list's filter.
    public static (List<CatalogEntry> Rows, Table Table) Choices(HttpRequest request, Catalog catalog)
    {
        var (rows, table) = new RowList<CatalogEntry>(
                new("series", "Series") { PageSize = PageSize, PageParameter = "page" }, entry => entry.Name)
            .Text("name", entry => entry.Name)
            .Text("graph", entry => entry.Graph)
            .Text("unit", entry => entry.Unit)
            .Number("hosts", entry => entry.Hosts)
            .Page(request, catalog.Patterns.Concat(catalog.Entries));
        return (rows, table with { HasFilter = false });
    }
}
