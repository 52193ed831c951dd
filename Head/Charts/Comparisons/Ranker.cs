using System.Runtime.CompilerServices;
using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Charts.Comparisons;

/// <summary>Sums up one series, or all that fit a pattern, on each of many hosts.</summary>
internal sealed class Ranker(
    HostRegistry hosts, ISeriesStore store, FormerSeriesNames formerNames, FleetQuery fleet, RunningConfig config,
    TimeProvider time)
{
    // A month of 5-minute rows fits, which is what carriers take the 95th percentile of.
    private const int MaxRows = 10_000;

    public Task<Ranking> RankAsync(QueryValues query, HostFilter visible, CancellationToken cancellation) =>
        RankAsync(Comparison.Read(query, visible), TimeRange.Of(query, time.GetUtcNow()), fleet.TimeLimit, cancellation);

    public async Task<Ranking> RankAsync(Comparison comparison, TimeRange range, TimeSpan allowed, CancellationToken cancellation)
    {
        var query = new SeriesQuery(range.From, range.To, MaxRows: MaxRows, IncludeOpenRows: true);
        var (name, settings) = (comparison.Datasource, config.Get<GraphSettings>());
        var pattern = name.AsSpan().ContainsAny('*', '?') ? SeriesPattern.Of([name]) : null;
        List<HostStatistics> known = [];
        Dictionary<string, string?> units = [];
        var (visited, withoutSeries, withoutData, isOfPattern) = (0, 0, 0, pattern is not null);
        var coverage = await fleet.VisitAsync(comparison.Hosts.Among(hosts), SummarizeAsync, Visit, allowed, cancellation);
        return new Ranking(range, known, coverage, withoutSeries, withoutData) { IsOfPattern = isOfPattern }
            .InUnit(comparison.Unit).Sorted(comparison.By, comparison.Order);

        void Visit(Choice choice)
        {
            // A series whose own name has a star is no pattern, so what the hosts before this one gave is taken back.
            if (isOfPattern && !choice.IsOfPattern)
            {
                (isOfPattern, known, withoutSeries, withoutData) = (false, [], visited, 0);
            }

            known.AddRange(choice.Known);
            visited++;
            withoutSeries += choice.Labels.Count == 0 ? 1 : 0;
            withoutData += choice.Labels.Count > 0 && choice.Known.Count == 0 ? 1 : 0;
        }

        async IAsyncEnumerable<Choice> SummarizeAsync(List<MonitoredHost> ordered)
        {
            var choices = ChooseAsync(ordered, name, pattern, cancellation);
            await foreach (var batch in choices.InBatchesAsync(each => each.Labels.Count, FleetReads.SeriesPerRead))
            {
                // One host alone may have too many series for one read.
                foreach (var part in batch.SelectMany(each => each.Labels, (choice, label) => (Choice: choice, Label: label))
                    .Chunk(FleetReads.SeriesPerRead))
                {
                    var wanted = part.GroupBy(each => each.Choice.Host.Id, each => each.Label.Name)
                        .Select(names => new HostSeries(names.Key, [.. names]));
                    var read = await store.ReadAsync([.. wanted], query, cancellation);
                    var summaries = Concurrently.Select(
                        [.. part.Zip(read.SelectMany(ofHost => ofHost), (each, rows) =>
                            InSharedUnit(each.Choice.Host.Name, each.Label, rows))],
                        each => Summarize(each.Host, each.Label, settings, each.Rows));
                    foreach (var ((choice, _), statistics) in part.Zip(summaries))
                    {
                        if (statistics is not null)
                        {
                            choice.Known.Add(statistics);
                        }
                    }
                }

                foreach (var choice in batch)
                {
                    yield return choice;
                }
            }
        }

        // Each host keeps a series in the unit that it first reported, and one may have begun with ms and another with s.
        (string Host, SeriesLabel Label, SeriesRows Rows) InSharedUnit(string host, SeriesLabel label, SeriesRows rows) =>
            !units.TryAdd(label.Name, label.Unit) && UnitConversion.Between(label.Unit, units[label.Name]) is { } conversion
                ? (host, label with { Unit = units[label.Name] }, rows.Converted(conversion))
                : (host, label, rows);
    }

    private static HostStatistics? Summarize(string host, SeriesLabel label, GraphSettings settings, SeriesRows rows)
    {
        if (LineSummary.Of(rows, 0, rows.Count) is not { IsKnown: true } summary)
        {
            return null;
        }

        var unit = settings.RuleFor(label.Name)?.Options?.Unit ?? label.Unit;
        var lastTime = DateTimeOffset.FromUnixTimeSeconds(rows.EndOf(Array.FindLastIndex(rows.Average, double.IsFinite)));
        var p95 = Percentile.Of(rows.Average, 95);
        return new(host, unit, summary.Last, summary.Average, summary.Max, p95, lastTime, rows.Step, label.Name);
    }

    private async IAsyncEnumerable<Choice> ChooseAsync(
        List<MonitoredHost> ordered, string name, SeriesPattern? pattern, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var (host, labels) in store.LabelsOfEachAsync(ordered, pattern is null ? name : null, cancellation))
        {
            pattern = pattern is null || labels.Any(label => label.Name == name) ? null : pattern;
            IReadOnlyList<SeriesLabel> chosen = [.. labels.Where(label => pattern?.Matches(label.Name) ?? label.Name == name)];
            if (pattern is null && chosen is [] && formerNames.NewNameOf(host.Id, name) is { } renamed)
            {
                chosen = await store.LabelsAsync(host.Id, renamed);
            }

            yield return new(host, chosen, pattern is not null, []);
        }
    }

    /// <summary>A host's series that are ranked, and the figures of those that have data.</summary>
    private sealed record Choice(
        MonitoredHost Host, IReadOnlyList<SeriesLabel> Labels, bool IsOfPattern, List<HostStatistics> Known);
}
