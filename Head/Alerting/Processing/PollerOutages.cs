using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Text;

namespace Argus.Head.Alerting.Processing;

/// <summary>
/// Chooses the host on which a silent poller's one alert stands: its own if it has one, or else one that it polls. Hosts whose
/// trigger tells other people get an alert of their own.
/// </summary>
internal sealed class PollerOutages
{
    private const string KeyStart = "poller[name=";

    private readonly Dictionary<(long Host, PollerId Poller, string Trigger), int> _polled = [];

    public static PollerOutages None { get; } = new();

    public static string KeyOf(ReportSource source) =>
        $"{KeyStart}{source.Via.OneLine()}]{(source.Sender is null ? "" : $"[source={source.Sender}]")}";

    /// <summary>Whether the alert is about a poller, and only stands on one of its hosts.</summary>
    public static bool IsOnBehalf(Alert alert) =>
        alert.Kind == AlertKind.Missing && alert.Key.StartsWith(KeyStart, StringComparison.Ordinal);

    /// <param name="hosts">At least all that have a silent source.</param>
    /// <param name="isMuted">Whether a silence covers a host's trigger and key.</param>
    public static PollerOutages Find(
        IEnumerable<MonitoredHost> hosts, TriggerSettings settings, Moment now, Pollers pollers,
        Func<long, IReadOnlyList<Alert>> openAlerts, Func<MonitoredHost, string, string, bool> isMuted)
    {
        var silenced =
            from host in hosts
            from each in settings.SilenceConditions
            let condition = (MissingReportCondition)each.Condition.Condition
            from overdue in condition.Overdue(host, now)
            let poller = pollers.Of(host, overdue.Source)
            where poller is not null && condition.IsLate(poller, now) && !poller.HasLeftOut(overdue.Source)
            let applied = each.Trigger.At(host, overdue.Key)
            where applied?.Conditions.Contains(each.Condition) == true
            group (Host: host, overdue.Source) by (poller.Id, Trigger: applied.Name, applied.Recipients);

        var outages = new PollerOutages();
        foreach (var outage in silenced)
        {
            var chosen = outage.MinBy(each => (Rank(each.Host, each.Source, outage.Key.Trigger), each.Host.Id)).Host;
            outages._polled[(chosen.Id, outage.Key.Id, outage.Key.Trigger)] =
                outage.Where(each => each.Source.Via.Length > 0).DistinctBy(each => each.Host.Id).Count();
        }

        return outages;

        // The alert stays where it was told, and maintenance on one switch must not hide the poller of all.
        int Rank(MonitoredHost host, ReportSource source, string trigger)
        {
            var open = openAlerts(host.Id).FirstOrDefault(alert => alert.Trigger == trigger && alert.Key == KeyOf(source));
            return open switch
            {
                _ when source.Via.Length == 0 => 0,
                { LastNotified: not null } => 1,
                _ when isMuted(host, trigger, KeyOf(source)) => 4,
                not null => 2,
                null => 3,
            };
        }
    }

    /// <summary>For how many polled hosts the alert on this one speaks; null if it stands elsewhere.</summary>
    public int? ToldOn(MonitoredHost host, PollerId poller, Trigger trigger) =>
        _polled.TryGetValue((host.Id, poller, trigger.Name), out var hosts) ? hosts : null;
}
