using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.XPath;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Processing;

/// <summary>The probes that a source used to report, and the alerts that nothing would ever end now that it does not.</summary>
/// <param name="Host">As it is afterwards.</param>
/// <param name="Source">As it was before.</param>
internal sealed record EndedProbes(MonitoredHost Host, ReportSource Source)
{
    private readonly string[] _throughVia =
        [.. Source.Probes.Except(Host.Sources.Where(other => other.IsVia(Source.Via)).SelectMany(other => other.Probes))];

    private readonly string[] _onHost = [.. Source.Probes.Except(Host.Sources.SelectMany(other => other.Probes))];

    private bool IsRetired => Host.Source(Source.Number) is null;

    private bool IsViaGone => Host.Source(Source.Via) is null;

    private bool IsPollerGone => !Host.Sources.Any(other => other.IsVia(Source.Via) && other.Sender == Source.Sender);

    public bool IsOrphaned(Alert alert) => alert.Kind switch
    {
        AlertKind.Missing =>
            IsRetired && (alert.Key == Source.AlertKey || (IsPollerGone && alert.Key == PollerOutages.KeyOf(Source))),
        AlertKind.History => RestsOn(alert, path => _onHost.Any(probe => HistoryPaths.IsOfProbe(path, probe))),

        // A probe need not appear again after its event.
        AlertKind.Event => IsViaGone && alert.IsVia(Source.Via),
        _ => alert.IsVia(Source.Via) && (IsViaGone || RestsOn(alert, path => NodeIdentity.IsWithin(path, _throughVia))),
    };

    private static bool RestsOn(Alert alert, Predicate<string> isGone) =>
        alert.Paths.Items is [_, ..] paths && Array.TrueForAll(paths, isGone);
}
