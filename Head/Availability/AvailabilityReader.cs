using Argus.Head.Configuration;
using Argus.Head.Hosts;
using Argus.Head.Storage;
using Argus.Head.Web;

namespace Argus.Head.Availability;

internal sealed record AvailabilityQuery(Period Period, int Results);

internal sealed record CheckUptime(MonitoredHost Host, Check Check, Uptime Uptime);

internal sealed class AvailabilityReader(Database database, HeadRuns headRuns, RunningConfig config, TimeProvider time)
{
    private const long DefaultSeconds = 30 * 86400;

    /// <summary>The hosts with this text in their names, by name.</summary>
    public static List<MonitoredHost> Search(IEnumerable<MonitoredHost> hosts, string? text) =>
        [.. hosts.Where(host => host.Name.Contains(text?.Trim() ?? "", StringComparison.OrdinalIgnoreCase)).OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)];

    /// <summary>The from, to and results parameters; the last 30 days by default.</summary>
    public AvailabilityQuery QueryOf(IQueryCollection query)
    {
        var now = time.GetUtcNow();
        var (from, to) = query.Span(now);
        return new(
            new((query.Text("from") is null ? to - DefaultSeconds : from) * 1000, Math.Min(to, now.ToUnixTimeSeconds()) * 1000),
            query.Integer("results", 1, AvailabilitySettings.MaxResults) ?? config.Get<AvailabilitySettings>().Results);
    }

    /// <summary>For each host its reporting, then those of its checks that had a result in the period.</summary>
    public List<CheckUptime> Read(IEnumerable<MonitoredHost> hosts, AvailabilityQuery query) => database.Read(sql =>
    {
        var now = time.GetUtcNow();
        var runs = headRuns.Until(sql, now.ToUnixTimeMilliseconds());
        List<CheckUptime> rows = [];
        foreach (var host in hosts)
        {
            foreach (var check in CheckTables.Of(sql, host.Id))
            {
                var spells = CheckTables.SpellsFrom(sql, check.Id, query.Period.Began, query.Results);
                if (check.IsReporting)
                {
                    rows.Add(new(host, check, Uptime.Of(ReportingSpells(host, check, spells, runs, now), query.Period, results: 1)));
                }
                else if (spells.Exists(spell => spell.Time.Ended >= query.Period.Began && spell.Time.Began < query.Period.Ended + 1000))
                {
                    rows.Add(new(host, check, Uptime.Of(spells, query.Period, query.Results)));
                }
            }
        }

        return rows;
    });

    private static List<Spell> ReportingSpells(MonitoredHost host, Check check, List<Spell> stored, List<Period> runs, DateTimeOffset now)
    {
        var known = new Period(check.Since, now.ToUnixTimeMilliseconds());
        var silences = stored.ConvertAll(spell => spell.Time);
        if (host.IsStale(now))
        {
            silences.Add(known with { Began = host.LastHeard.ToUnixTimeMilliseconds() });
        }

        return [.. Reporting.Spells(runs.Select(run => run.Within(known)), silences, host.Sources.Min(source => source.Heartbeat))];
    }
}
