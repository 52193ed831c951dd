using Argus.Head.Alerting.Silences;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Alerts;

/// <summary>Which silence keeps an alert quiet now, for pages and the API.</summary>
internal sealed class AlertSilences(SilenceStore silences, HostRegistry hosts, TimeProvider time)
{
    public Silence? SilenceOf(Alert alert) => alert.Cleared is null && hosts.Find(alert.HostId) is { } host
        ? silences.InForce(time.GetUtcNow()).FirstOrDefault(silence => silence.Covers(host, alert.Trigger, alert.Key))
        : null;
}
