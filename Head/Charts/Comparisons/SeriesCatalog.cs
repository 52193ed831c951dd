using Argus.Head.Charts.Planning;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Comparisons;

/// <param name="Unit">On the first host that has it, as is <paramref name="Graph"/>.</param>
/// <param name="Hosts">How many have it.</param>
internal sealed record CatalogEntry(string Name, string? Unit, string? Graph, int Hosts);

/// <param name="Entries">Those that most hosts have come first.</param>
/// <param name="Patterns">One for each measure that has several items, such as snmp.in-errors[*], in the same order.</param>
/// <param name="IsFull">There were too many names, and some were left out.</param>
internal sealed record Catalog(
    IReadOnlyList<CatalogEntry> Entries, IReadOnlyList<CatalogEntry> Patterns, Coverage Coverage, bool IsFull);

/// <summary>Finds the names of the series that there are to compare.</summary>
internal sealed class SeriesCatalog(HostRegistry hosts, ISeriesStore store, FleetQuery fleet)
{
    public const int MaxNames = 100_000;
    public const int MaxSuggestions = 500;

    /// <param name="search">Words that must each be in the name or the graph's title, in any letter case.</param>
    public async Task<Catalog> FindAsync(HostSelection selection, string? search, CancellationToken cancellation)
    {
        var words = search?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        Dictionary<string, CatalogEntry> found = [], patterns = [];
        var isFull = false;
        var coverage = await fleet.VisitAsync(
            selection.Among(hosts), ordered => store.LabelsOfEachAsync(ordered, name: null, cancellation),
            each => Visit(each.Labels), fleet.TimeLimit, cancellation);
        var items = found.Keys.Select(SeriesNames.PatternOf).OfType<string>().CountBy(pattern => pattern).ToDictionary();
        var useful = patterns.Values.Where(each => items.GetValueOrDefault(each.Name) > 1 && !found.ContainsKey(each.Name));
        return new(Ordered(found.Values), Ordered(useful), coverage, isFull);

        void Visit(IReadOnlyList<SeriesLabel> labels)
        {
            HashSet<string> counted = [];
            foreach (var label in labels.Where(label => words.All(word => Has(label.Name, word) || Has(label.Graph, word))))
            {
                Count(found, new(label.Name, label.Unit, label.Graph, Hosts: 1));
                if (SeriesNames.PatternOf(label.Name) is { } pattern && counted.Add(pattern))
                {
                    Count(patterns, new(pattern, label.Unit, Graph: null, Hosts: 1));
                }
            }
        }

        void Count(Dictionary<string, CatalogEntry> entries, CatalogEntry entry)
        {
            if (entries.TryGetValue(entry.Name, out var known))
            {
                entries[entry.Name] = known with { Hosts = known.Hosts + 1 };
            }
            else if (entries.Count < MaxNames)
            {
                entries[entry.Name] = entry;
            }
            else
            {
                isFull = true;
            }
        }
    }

    /// <summary>Other patterns and names on the first host of a ranking, found without asking all hosts again.</summary>
    public async Task<IEnumerable<string>> BesideAsync(Ranking ranking)
    {
        List<string> names = ranking.Hosts is [var first, ..] && hosts.Find(first.Host) is { } host
            ? [.. (await store.LabelsAsync(host.Id)).Select(label => label.Name)]
            : [];
        return names.Select(SeriesNames.PatternOf).OfType<string>().Union(names).Take(MaxSuggestions);
    }

    private static List<CatalogEntry> Ordered(IEnumerable<CatalogEntry> entries) =>
        [.. entries.OrderByDescending(entry => entry.Hosts).ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)];

    private static bool Has(string? text, string word) => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;
}
