using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Comparisons;

/// <param name="Unit">On the first host that has it, as is <paramref name="Graph"/>.</param>
/// <param name="Hosts">How many have it.</param>
internal sealed record CatalogEntry(string Name, string? Unit, string? Graph, int Hosts);

/// <param name="Entries">Those that most hosts have come first.</param>
/// <param name="IsFull">There were too many names, and some were left out.</param>
internal sealed record Catalog(IReadOnlyList<CatalogEntry> Entries, Coverage Coverage, bool IsFull);

/// <summary>Finds the names of the series that there are to compare.</summary>
internal sealed class SeriesCatalog(HostRegistry hosts, ISeriesStore store, FleetQuery fleet)
{
    public const int MaxNames = 100_000;
    public const int MaxSuggestions = 500;

    /// <param name="search">Words that must each be in the name or the graph's title, in any letter case.</param>
    public async Task<Catalog> FindAsync(HostSelection selection, string? search, CancellationToken cancellation)
    {
        var words = search?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        Dictionary<string, CatalogEntry> found = [];
        var isFull = false;
        var coverage = await fleet.VisitAsync(selection.Among(hosts), Visit, fleet.TimeLimit, cancellation);
        var entries = found.Values.OrderByDescending(entry => entry.Hosts)
            .ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase);
        return new([.. entries], coverage, isFull);

        void Visit(MonitoredHost host)
        {
            foreach (var label in store.Labels(host.Id)
                .Where(label => words.All(word => Has(label.Name, word) || Has(label.Graph, word))))
            {
                if (found.TryGetValue(label.Name, out var entry))
                {
                    found[label.Name] = entry with { Hosts = entry.Hosts + 1 };
                }
                else if (found.Count < MaxNames)
                {
                    found[label.Name] = new(label.Name, label.Unit, label.Graph, Hosts: 1);
                }
                else
                {
                    isFull = true;
                }
            }
        }
    }

    /// <summary>Other names on the first host of a ranking, which are found without asking all hosts again.</summary>
    public IEnumerable<string> Beside(Ranking? ranking) => ranking?.Hosts is [var first, ..] && hosts.Find(first.Host) is { } host
        ? store.Labels(host.Id).Select(label => label.Name).Take(MaxSuggestions)
        : [];

    private static bool Has(string? text, string word) => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;
}
