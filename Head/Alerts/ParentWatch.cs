using Argus.Head.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

/// <summary>Decides whether an alert may only be the echo of a dead parent.</summary>
internal sealed class ParentWatch(
    TriggerSettings settings, DateTimeOffset now, Func<string, MonitoredHost?> findHost, Func<long, IReadOnlyList<Alert>> openAlerts)
{
    /// <summary>Gives the alert with what is now known of its host's parents, and whether its notices must wait.</summary>
    public (Alert Alert, bool Waits) Follow(Alert alert, MonitoredHost host)
    {
        // What a host says of itself has got through, so no dead router explains it.
        if (alert.Via is "")
        {
            return (alert, false);
        }

        var isInDoubt = false;
        foreach (var dependency in settings.Dependencies.Of(host))
        {
            if (findHost(dependency.Parent) is not { HasReported: true } parent || settings.Dependencies.LeadsTo(parent, host, findHost))
            {
                continue;
            }

            var outages = openAlerts(parent.Id).Where(each => each.Via is null || dependency.When.Contains(each.Trigger)).ToList();
            if (outages.Exists(each => each.State == AlertState.Firing))
            {
                return (alert with { DownParent = parent.Name, HeldUntil = null }, true);
            }

            // A child often times out first. The wait ends with the parent's next report, or with its own alert.
            isInDoubt |= outages.Count > 0 || (parent.LastHeard <= alert.Since && (!parent.IsStale(now) || IsWatched(parent)));
        }

        if (alert.DownParent is not null)
        {
            // The way is open again, and the host needs time to be heard.
            alert = alert with { DownParent = null, HeldUntil = now + host.Sources.Max(source => source.Heartbeat) };
        }

        return (alert, isInDoubt || now < alert.HeldUntil);
    }

    private bool IsWatched(MonitoredHost parent) =>
        settings.SilenceConditions.Any(each => each.Trigger.At(parent, "")?.Conditions.Contains(each.Condition) ?? false);
}
