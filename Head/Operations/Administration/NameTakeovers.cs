using Argus.Head.Alerting.Processing;
using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Operations.Administration;

/// <summary>Raises a warning when a renamed host loses settings because another host has taken its old name.</summary>
internal sealed class NameTakeovers(HostRegistry hosts, NameUses uses, EventStore events, AlertProcessor alerts)
{
    private const int MaxListed = 5;

    /// <param name="formerHolder">As it was just before the name was taken; null if the name was free.</param>
    public void Announce(IWriteTransaction transaction, MonitoredHost? formerHolder, MonitoredHost taker)
    {
        if (formerHolder is null || formerHolder.Id == taker.Id || hosts.Find(formerHolder.Id) is not { } host
            || uses.InSettings(formerHolder.Identity, host.Identity) is not [_, ..] lost)
        {
            return;
        }

        var more = lost.Count > MaxListed ? $" And {lost.Count - MaxListed} more." : "";
        var text = $"Another host is now named {taker.Name}, so settings with that name no longer stand for {host.Name}. "
            + $"Merge the two if they are one machine, or else change these. {string.Join(". ", lost.Take(MaxListed))}.{more}";
        alerts.ObserveEvent(transaction, host, events.AddOwn(transaction, host.Id, EventSeverity.Warning, "names", text));
    }
}
