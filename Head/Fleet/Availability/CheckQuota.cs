using Argus.Head.Fleet.Availability.Sqlite;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Availability;

/// <summary>Enforces the limit on a host's checks. Only new checks are left out.</summary>
internal sealed class CheckQuota(RefusalCounters refusals)
{
    /// <summary>The results that there is room for, and the report with a warning in place of the others.</summary>
    /// <param name="host">Null if it is new.</param>
    public (Report Report, IReadOnlyList<CheckResult> Results) Fit(
        IReadTransaction sql, MonitoredHost? host, Report report, IReadOnlyList<CheckResult> results, LimitSettings limits)
    {
        var room = limits[Limit.ChecksPerHost] - (results.Count > 0 && host is not null ? CheckTables.Count(sql, host.Id) : 0);
        if (results.Count == 0 || results.Count <= room)
        {
            return (report, results);
        }

        var via = host?.Source(report.Via)?.Via ?? report.Via;
        List<CheckResult> accepted = [];
        CheckResult? firstLeftOut = null;
        foreach (var result in results)
        {
            var isKnown = host is not null && CheckTables.FindId(sql, host.Id, via, result.Probe, result.Name) is not null;
            if (isKnown || room-- > 0)
            {
                accepted.Add(result);
            }
            else
            {
                firstLeftOut ??= result;
            }
        }

        if (firstLeftOut is null)
        {
            return (report, results);
        }

        refusals.Count(Limit.ChecksPerHost.Name);
        var warning = $"the host has no room for new checks, starting with {firstLeftOut.Probe} {firstLeftOut.Name}, "
            + $"so their availability is not kept; give each check a name that lasts {limits.Cite(Limit.ChecksPerHost)}";
        return (report with { Warnings = [warning, .. report.Warnings] }, accepted);
    }
}
