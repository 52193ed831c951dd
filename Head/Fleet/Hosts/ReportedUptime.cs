using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

internal static class ReportedUptime
{
    private const double MaxSeconds = 50 * 365 * 86400.0;

    /// <summary>When the host started, if the report's cpu or snmp probe says.</summary>
    public static DateTimeOffset? Started(Report report) =>
        report.Text.Mentions("uptime"u8)
        && report.CreateNavigator().Evaluate("number(/*/*[@name = 'cpu']/uptime | /*/*[@name = 'snmp']/system/uptime)")
            is double seconds and >= 0 and < MaxSeconds
            ? report.Time.AddSeconds(-seconds)
            : null;
}
