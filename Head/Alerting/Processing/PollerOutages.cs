using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Processing;

/// <summary>
/// Chooses the host on which a dead poller's one alert is raised: its own if it has one, or else one that it polls. Hosts
/// whose trigger has other actions get an alert of their own.
/// </summary>
internal sealed class PollerOutages
{
    private const string KeyStart = "poller[name=";

    private readonly Dictionary<(long Host, PollerId Poller, string Trigger), int> _polled = [];

    public static PollerOutages None { get; } = new();

    public static string KeyOf(ReportSource source) =>
        $"{KeyStart}{source.Via.OneLine()}]{(source.Sender is null ? "" : $"[source={source.Sender}]")}";

    /// <summary>Whether the alert is about a poller, and is only attached to one of its hosts.</summary>
    public static bool IsOnBehalf(Alert alert) =>
        alert.Kind == AlertKind.Missing && alert.Key.StartsWith(KeyStart, StringComparison.Ordinal);

    /// <param name="hosts">At least all that have an overdue source.</param>
    /// <param name="isSilenced">Whether a silence covers a host's trigger and key.</param>
    public static PollerOutages Find(
        IEnumerable<MonitoredHost> hosts, TriggerSettings settings, Moment now, Pollers pollers,
        Func<long, IReadOnlyList<Alert>> openAlerts, Func<MonitoredHost, string, string, bool> isSilenced)
    {
        var grouped =
            from host in hosts
            from each in settings.MissingReportConditions
            let condition = (MissingReportCondition)each.Condition.Condition
            from overdue in condition.Overdue(host, now)
            let poller = pollers.Of(host, overdue.Source)
            where poller is not null && condition.IsLate(poller, now) && !poller.HasLeftOut(overdue.Source)
            let applied = each.Trigger.At(host, overdue.Key)
            where applied?.Conditions.Contains(each.Condition) == true
            group (Host: host, overdue.Source) by (poller.Id, Trigger: applied.Name, applied.Recipients);

        var outages = new PollerOutages();
        foreach (var outage in grouped)
        {
            var chosen = outage.MinBy(each => (Rank(each.Host, each.Source, outage.Key.Trigger), each.Host.Id)).Host;
            outages._polled[(chosen.Id, outage.Key.Id, outage.Key.Trigger)] =
                outage.Where(each => each.Source.Via.Length > 0).DistinctBy(each => each.Host.Id).Count();
        }

        return outages;

        // The lowest wins. An alert that was sent stays where it is, and a silence on one switch must not hide the poller.
        int Rank(MonitoredHost host, ReportSource source, string trigger)
        {
            var open = openAlerts(host.Id).FirstOrDefault(alert => alert.Trigger == trigger && alert.Key == KeyOf(source));
            return open switch
            {
                _ when source.Via.Length == 0 => 0,
                { LastNotified: not null } => 1,
                _ when isSilenced(host, trigger, KeyOf(source)) => 4,
                not null => 2,
                null => 3,
            };
        }
    }

    /// <summary>For how many polled hosts the alert on this one stands; null if it is on another host.</summary>
    public int? PolledHostsOn(MonitoredHost host, PollerId poller, Trigger trigger) =>
        _polled.TryGetValue((host.Id, poller, trigger.Name), out var hosts) ? hosts : null;
}
