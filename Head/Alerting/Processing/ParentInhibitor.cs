using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Processing;

/// <summary>Holds back the notices of an alert that a dead parent may explain.</summary>
internal sealed class ParentInhibitor(
    MissingReports missing, Func<string, MonitoredHost?> findHost, Func<long, IReadOnlyList<Alert>> openAlerts)
{
    /// <summary>Gives the alert with what is now known of its host's parents, and whether its notices must wait.</summary>
    public (Alert Alert, bool Waits) Follow(Alert alert, MonitoredHost host)
    {
        // What a host says of itself has got through, so no dead router explains it.
        if (alert is { Via: "", Kind: not AlertKind.Missing } || PollerOutages.IsOnBehalf(alert))
        {
            return (alert, false);
        }

        var (settings, now, isInDoubt) = (missing.Settings, missing.Now, false);
        foreach (var dependency in settings.Dependencies.Of(host))
        {
            if (findHost(dependency.Parent) is not { HasReported: true } parent
                || settings.Dependencies.LeadsTo(parent, host, findHost))
            {
                continue;
            }

            var outages = openAlerts(parent.Id)
                .Where(each => IsMissingAlertOf(parent, each) || dependency.When.Contains(each.Trigger)).ToList();
            if (outages.Exists(each => each.State == AlertState.Firing))
            {
                return (alert with { DownParent = parent.Name, HeldUntil = null }, true);
            }

            // A child often times out first. The wait ends with the parent's next report, or with its own alert.
            var hasReportedSince = now.WallAt(parent.Latest.SeenAt) > alert.Since;
            isInDoubt |= outages.Count > 0 || (!hasReportedSince && (!parent.IsStale(now) || IsWatched(parent)));
        }

        // The parent is back, and the host needs time to report. A clock that has gone back must not add to that time.
        var heldUntil = now.Wall + host.Sources.Max(source => source.Heartbeat);
        if (alert.DownParent is not null || alert.HeldUntil > heldUntil)
        {
            alert = alert with { DownParent = null, HeldUntil = heldUntil };
        }

        return (alert, isInDoubt || now.Wall < alert.HeldUntil);
    }

    // One overdue source among others that report does not make a router dead.
    private bool IsMissingAlertOf(MonitoredHost parent, Alert alert) =>
        alert.Kind == AlertKind.Missing && !PollerOutages.IsOnBehalf(alert)
        && (parent.Sources.Count == 1 || parent.IsStale(missing.Now));

    // A parent whose poller is dead may get no alert of its own, so there is none to wait for.
    private bool IsWatched(MonitoredHost parent) => !missing.HasOnlyDeadPollers(parent)
        && missing.Settings.MissingReportConditions
            .Any(each => each.Trigger.At(parent, "")?.Conditions.Contains(each.Condition) ?? false);
}
