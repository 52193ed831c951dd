using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Import;

/// <summary>Writes only while no Head runs: one would miss the new hosts, and reuse the new series' numbers.</summary>
internal sealed class HistoryStore(Database database, ISeriesStore store, LimitSettings limits)
{
    private readonly HostRegistry _hosts = new(database, new(TimeProvider.System, database), tags: _ => []);

    /// <summary>One commit, so that a dump is imported whole or not at all.</summary>
    /// <exception cref="InvalidDataException">There is no room for it.</exception>
    public Task<List<ImportOutcome>> AddAsync(
        string hostName, IReadOnlyList<(SeriesLabel Label, ISeriesHistory History)> series) =>
        database.WriteAsync(transaction =>
    {
        if (_hosts.Find(hostName) is null && _hosts.Count >= limits[Limit.Hosts])
        {
            throw new InvalidDataException($"the Head has no room for another host {limits.Cite(Limit.Hosts)}");
        }

        var host = _hosts.Reserve(
            transaction, hostName, DateTimeOffset.FromUnixTimeMilliseconds(series.Max(each => each.History.End)));
        var units = store.Labels(transaction, host.Id).ToDictionary(label => label.Name, label => label.Unit);
        foreach (var (label, _) in series)
        {
            if (units.GetValueOrDefault(label.Name) is var stored && SeriesUnits.Clash(label.Unit, stored))
            {
                throw new InvalidDataException(
                    $"it is in {label.Unit}, but the Head has {label.Name} in {stored}; rename that first");
            }
        }

        var added = series.Count(each => !units.ContainsKey(each.Label.Name));
        return added > 0 && units.Count + added > limits[Limit.SeriesPerHost]
            ? throw new InvalidDataException($"the host has no room for more series {limits.Cite(Limit.SeriesPerHost)}")
            : series.Select(each => store.AddPast(transaction, host.Id, each.Label, each.History)).ToList();
    });
}
