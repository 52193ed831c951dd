using Argus.Head.Fleet.Availability.Sqlite;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Availability;

internal sealed record AvailabilityQuery(Period Period, int Results);

internal sealed record CheckUptime(MonitoredHost Host, Check Check, Uptime Uptime);

/// <summary>How many rows each host has, so that a page can be found without working out those before it.</summary>
internal sealed record CheckList(IReadOnlyList<(MonitoredHost Host, int Count)> Hosts, AvailabilityQuery Query)
{
    public int Count => Hosts.Sum(each => each.Count);
}

internal sealed class AvailabilityReader(
    Database database, HostRegistry hosts, HeadRuns headRuns, RunningConfig config, TimeProvider time)
{
    private const long DefaultSeconds = 30 * 86400;

    /// <summary>The hosts with this text in their names, by name.</summary>
    public static List<MonitoredHost> Search(IEnumerable<MonitoredHost> hosts, string? text) =>
        [.. hosts.Where(host => host.Name.Contains(text?.Trim() ?? "", StringComparison.OrdinalIgnoreCase))
            .OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)];

    /// <summary>The from, to and results parameters; the last 30 days by default.</summary>
    public AvailabilityQuery QueryOf(QueryValues query)
    {
        var now = time.GetUtcNow();
        var (from, to) = query.Span(now);
        return new(
            new((query.Text("from") is null ? to - DefaultSeconds : from) * 1000, Math.Min(to, now.ToUnixTimeSeconds()) * 1000),
            query.Integer("results", 1, AvailabilitySettings.MaxResults) ?? config.Get<AvailabilitySettings>().Results);
    }

    /// <summary>For each host its reporting, then those of its checks that had a result in the period.</summary>
    public CheckList List(IEnumerable<MonitoredHost> chosen, AvailabilityQuery query) =>
        database.Read(sql => new CheckList(
            [.. chosen.Select(host => (host, CheckTables.Count(sql, host.Id, query.Period)))], query));

    /// <summary>Works out one page of the list.</summary>
    public List<CheckUptime> Read(CheckList list, int skip, int take) => database.Read(sql =>
    {
        var (log, query) = (headRuns.Read(), list.Query);
        var runs = log.All();
        List<CheckUptime> rows = [];
        foreach (var (host, count) in list.Hosts.TakeWhile(_ => rows.Count < take))
        {
            var checks = skip < count ? CheckTables.Of(sql, host.Id, query.Period) : [];
            foreach (var check in checks.Skip(skip).Take(take - rows.Count))
            {
                var current = hosts.Find(host.Id) ?? host;
                var intervals = CheckTables.IntervalsFrom(sql, check.Id, query.Period.Began, query.Results);
                rows.Add(new(host, check, check.IsReporting
                    ? Uptime.Of(ReportingIntervals(sql, current, check, intervals, log, runs), query.Period, results: 1)
                    : Uptime.Of(CheckInterval.Flatten(intervals), query.Period, query.Results)));
            }

            skip = Math.Max(skip - count, 0);
        }

        return rows;
    });

    private static List<CheckInterval> ReportingIntervals(
        IReadTransaction sql, MonitoredHost host, Check check, List<CheckInterval> stored, RunLog log, List<Period> runs)
    {
        var now = log.Present.Time.Ended;
        var open = Absence.Of(host, log.Now) is { } absence
            ? absence.Intervals(log, log.Now.Elapsed, CheckTables.LastHandover(sql, check.Id, absence.Last.LastSeen, now))
            : [];
        List<CheckInterval> absences =
            [.. stored.Where(interval => !interval.IsUp).Concat(open).OrderBy(interval => interval.Time.Began)];

        // A host that came while the clock was ahead has been known for longer than its date says.
        var since = check.Since > now ? log.Present.Time.Began : check.Since;
        var first = absences.Find(interval => interval.Time.Began >= RunLog.Year2025);
        var known = new Period(Math.Min(since, first?.Time.Began ?? since), now);
        var heartbeat = host.Sources.Min(source => source.Heartbeat);
        return [.. HostAvailability.Intervals(runs.Select(run => run.Within(known)), absences, heartbeat)];
    }
}
