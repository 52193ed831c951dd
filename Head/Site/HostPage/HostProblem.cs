using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Health;

namespace Argus.Head.Site.HostPage;

/// <summary>A line at the top of a host's page: an open alert, or another reason for its status.</summary>
/// <param name="Word">The status that it causes, or "pending" or "info".</param>
/// <param name="Since">Null if only the latest report says so.</param>
internal sealed record HostProblem(string Word, string Text, DateTimeOffset? Since, Alert? Alert)
{
    /// <summary>The most urgent first.</summary>
    public static List<HostProblem> Of(HostHealth health, IEnumerable<Alert> open)
    {
        var given = health.Reasons.Select(reason => reason.Alert?.Id).ToHashSet();
        var others = open.Where(alert => !given.Contains(alert.Id))
            .OrderByDescending(alert => (alert.State, alert.Severity)).ToList();

        // The line that says "stale" stands for one alert about missing reports.
        var missing = health.Reasons.Any(reason => reason.Status == HostStatus.Stale)
            ? others.Find(alert => alert.Kind == AlertKind.Missing)
            : null;
        return
        [
            .. health.Reasons.Select(reason => new HostProblem(
                reason.Status.Word(), reason.Text, reason.Since, reason.Status == HostStatus.Stale ? missing : reason.Alert)),
            .. others.Where(alert => alert.Id != missing?.Id)
                .Select(alert => new HostProblem(WordOf(alert), alert.Info.NullIfEmpty() ?? alert.Trigger, alert.Since, alert)),
        ];
    }

    private static string WordOf(Alert alert) => alert switch
    {
        { State: AlertState.Pending } => "pending",
        { SetsAlarm: true } => "alarm",
        { Severity: Triggers.Severity.Info } => "info",
        _ => "warning",
    };
}
