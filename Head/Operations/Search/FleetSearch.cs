using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Search;

/// <param name="Graphs">One more than was asked for if there are more, as in <paramref name="Ports"/>.</param>
/// <param name="Coverage">Hosts that time did not allow for may have further graphs and ports.</param>
internal sealed record FleetHits(
    List<(MonitoredHost Host, HostGraph Graph)> Graphs, List<(MonitoredHost Host, ReportedPort Port)> Ports, Coverage Coverage);

/// <summary>Finds hosts, graphs and ports by words. A word may name the host, as in "web-01 disk".</summary>
internal sealed class FleetSearch(HostRegistry hosts, ISeriesStore store, HostPlans plans, FleetQuery fleet, RunningConfig config)
{
    /// <summary>The host of exactly this name is first, and then those whose names begin with it.</summary>
    public List<MonitoredHost> Hosts(string[] words, HostFilter visible)
    {
        var phrase = string.Join(' ', words);
        return [.. hosts.VisibleTo(visible).Where(host => words.All(host.HasWord))
            .OrderByDescending(host => host.Name.StartsWith(phrase, StringComparison.OrdinalIgnoreCase))
            .ThenBy(host => host.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public async Task<FleetHits> FindAsync(
        string[] words, HostFilter visible, int most, TimeSpan allowed, CancellationToken cancellation)
    {
        var (settings, hits) = (config.Get<GraphSettings>(), new FleetHits([], [], new(0, 0, null)));

        // Hosts that a word names are asked first, so that a fleet too large to search whole still finds theirs.
        List<MonitoredHost> ordered = [.. hosts.VisibleTo(visible).OrderByDescending(host => words.Count(host.HasWord))
            .ThenBy(host => host.Name, StringComparer.OrdinalIgnoreCase)];

        // Words that all name the host are a search for the host, and not for all that it has.
        var searched = ordered.Where(host => !words.All(host.HasWord));
        await using var labelled = store.LabelsOfEachAsync(searched, name: null, cancellation).GetAsyncEnumerator(cancellation);
        return hits with { Coverage = await fleet.VisitInOrderAsync(ordered, VisitAsync, allowed, cancellation) };

        // Nothing is read once there are enough hits.
        async Task VisitAsync(MonitoredHost host)
        {
            if (Array.FindAll(words, word => !host.HasWord(word)) is not [_, ..] rest)
            {
                return;
            }

            if (hits.Graphs.Count <= most && await labelled.MoveNextAsync()
                && MayHaveGraph(labelled.Current.Labels, rest, settings))
            {
                var graphs = (await plans.OfAsync(host)).Graphs.Matching(string.Join(' ', rest));
                hits.Graphs.AddRange(graphs.Take(most + 1 - hits.Graphs.Count).Select(graph => (host, graph)));
            }

            hits.Ports.AddRange(PortsOf(host, rest).Take(most + 1 - hits.Ports.Count).Select(port => (host, port)));
        }
    }

    // A plan costs far more than the labels, which rule out most hosts.
    private static bool MayHaveGraph(IReadOnlyList<SeriesLabel> labels, string[] words, GraphSettings settings) => HaveAll(
        [.. labels.SelectMany(label => new[] { label.Name, label.Graph, settings.RuleFor(label.Name)?.GroupOf(label.Name) })],
        words);

    private IEnumerable<ReportedPort> PortsOf(MonitoredHost host, string[] words) => host.Sources
        .Where(source => source.Probes.Contains(ReportedPort.Probe)).OrderByDescending(source => source.Time)
        .SelectMany(source => hosts.ReadReport(host, source) is { } report ? ReportedPort.In(report) : [])
        .DistinctBy(port => port.Name)
        .Where(port => HaveAll([port.Name, port.Alias, port.Description], words))
        .OrderByDescending(port => words.Contains(port.Name, StringComparer.OrdinalIgnoreCase));

    private static bool HaveAll(List<string?> texts, string[] words) =>
        words.All(word => texts.Exists(text => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true));
}
