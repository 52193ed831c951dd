using Argus.Head.Clock;
using Argus.Head.Configuration;
using Argus.Head.Hosts;
using Argus.Head.Storage;
using Argus.Head.Web;

namespace Argus.Head.Availability;

internal sealed record AvailabilityQuery(Period Period, int Results);

internal sealed record CheckUptime(MonitoredHost Host, Check Check, Uptime Uptime);

/// <summary>How many rows each host has, so that a page can be found without working out those before it.</summary>
internal sealed record CheckList(IReadOnlyList<(MonitoredHost Host, int Count)> Hosts, AvailabilityQuery Query)
{
    public int Count => Hosts.Sum(each => each.Count);
}

internal sealed class AvailabilityReader(Database database, HeadRuns headRuns, RunningConfig config, HeadClock clock)
{
    private const long DefaultSeconds = 30 * 86400;

    /// <summary>The hosts with this text in their names, by name.</summary>
    public static List<MonitoredHost> Search(IEnumerable<MonitoredHost> hosts, string? text) =>
        [.. hosts.Where(host => host.Name.Contains(text?.Trim() ?? "", StringComparison.OrdinalIgnoreCase)).OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)];

    /// <summary>The from, to and results parameters; the last 30 days by default.</summary>
    public AvailabilityQuery QueryOf(IQueryCollection query)
    {
        var now = clock.Now.Wall;
        var (from, to) = query.Span(now);
        return new(
            new((query.Text("from") is null ? to - DefaultSeconds : from) * 1000, Math.Min(to, now.ToUnixTimeSeconds()) * 1000),
            query.Integer("results", 1, AvailabilitySettings.MaxResults) ?? config.Get<AvailabilitySettings>().Results);
    }

    /// <summary>For each host its reporting, then those of its checks that had a result in the period.</summary>
    public CheckList List(IEnumerable<MonitoredHost> hosts, AvailabilityQuery query) =>
        database.Read(sql => new CheckList([.. hosts.Select(host => (host, CheckTables.Count(sql, host.Id, query.Period)))], query));

    /// <summary>Works out one page of the list.</summary>
    public List<CheckUptime> Read(CheckList list, int skip, int take) => database.Read(sql =>
    {
        var (now, query) = (clock.Now.Wall, list.Query);
        var runs = headRuns.Until(sql, now.ToUnixTimeMilliseconds());
        List<CheckUptime> rows = [];
        foreach (var (host, count) in list.Hosts.TakeWhile(_ => rows.Count < take))
        {
            foreach (var check in skip < count ? CheckTables.Of(sql, host.Id, query.Period).Skip(skip).Take(take - rows.Count) : [])
            {
                var spells = CheckTables.SpellsFrom(sql, check.Id, query.Period.Began, query.Results);
                rows.Add(new(host, check, check.IsReporting
                    ? Uptime.Of(ReportingSpells(host, check, spells, runs, now), query.Period, results: 1)
                    : Uptime.Of(spells, query.Period, query.Results)));
            }

            skip = Math.Max(skip - count, 0);
        }

        return rows;
    });

    private List<Spell> ReportingSpells(MonitoredHost host, Check check, List<Spell> stored, List<Period> runs, DateTimeOffset now)
    {
        var known = new Period(check.Since, now.ToUnixTimeMilliseconds());
        var silences = stored.ConvertAll(spell => spell.Time);
        if (host.IsStale(clock.Now))
        {
            silences.Add(known with { Began = host.LastHeard.ToUnixTimeMilliseconds() });
        }

        return [.. Reporting.Spells(runs.Select(run => run.Within(known)), silences, host.Sources.Min(source => source.Heartbeat))];
    }
}
