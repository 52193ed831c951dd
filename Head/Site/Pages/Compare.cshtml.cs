using Argus.Head.Charts.Comparisons;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class CompareModel(Ranker ranker, SeriesCatalog catalog, HostRegistry hosts) : SitePage
{
    /// <summary>The name of a series, a pattern, or a part of a name.</summary>
    public string? Series { get; private set; }

    public (Comparison Comparison, Ranking Ranking)? Result { get; private set; }

    /// <summary>The series to choose from, while the request names none that exists.</summary>
    public Catalog? Choices { get; private set; }

    /// <summary>A sentence for each term of the hosts field that matches no host.</summary>
    public IReadOnlyList<string> Unmatched { get; private set; } = [];

    public IEnumerable<string> Suggestions { get; private set; } = [];

    protected override Task LoadAsync()
    {
        var (query, visible, cancellation) = (Request.Parameters, Request.VisibleHosts, HttpContext.RequestAborted);
        Series = query.Text("datasource");
        return TryAsync(async () =>
        {
            var selection = HostSelection.Read(query, visible);
            Unmatched = [.. selection.Selector?.Unmatched([.. hosts.VisibleTo(visible)]) ?? []];
            var comparison = Series is null ? null : Comparison.Read(query, visible);
            if (comparison is not null && await ranker.RankAsync(query, visible, cancellation) is { MayExist: true } ranking)
            {
                Result = (comparison, ranking);
                Suggestions = await catalog.BesideAsync(ranking);
            }
            else
            {
                Choices = await catalog.FindAsync(selection, Series, cancellation);
                Suggestions = Choices.Patterns.Concat(Choices.Entries).Select(entry => entry.Name)
                    .Take(SeriesCatalog.MaxSuggestions);
            }
        });
    }
}
