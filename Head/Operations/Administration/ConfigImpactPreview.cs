using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Operations.Administration;

/// <summary>Says which triggers and open alerts would end under other settings. Nothing is changed.</summary>
internal sealed class ConfigImpactPreview(RunningConfig config, AlertStore alerts, HostRegistry hosts, ConditionRunner conditions)
{
    private const int MaxReportsTried = 100;

    public async Task<ConfigImpact> OfAsync(HeadConfig edited)
    {
        var (current, next) = (config.Get<TriggerSettings>(), edited.Get<TriggerSettings>());
        AssignedTags tags = edited.Get<TagSettings>().Of;
        var evaluations = new Evaluations(hosts, conditions, config.Get<LimitSettings>());
        List<AffectedAlert> ending = [];
        foreach (var alert in alerts.Active())
        {
            if (hosts.Find(alert.HostId) is { } host
                && await ReasonAsync(alert, host with { Assigned = tags }, Before(alert, host), next, evaluations)
                    is var (reason, isCertain))
            {
                ending.Add(new(alert.Id, alert.Host, alert.Trigger, alert.Key, alert.Info, reason, isCertain));
            }
        }

        var ended = current.Triggers.Values
            .Where(each => each.CanFire() && next.Triggers.GetValueOrDefault(each.Name)?.CanFire() != true);
        return new([.. ended.Select(trigger => trigger.Name)], ending.Count, [.. ending.Take(ConfigImpact.MaxListed)]);

        Trigger? Before(Alert alert, MonitoredHost host) =>
            current.Triggers.GetValueOrDefault(alert.Trigger)?.At(host, alert.Key);
    }

    private static async Task<(string Reason, bool IsCertain)?> ReasonAsync(
        Alert alert, MonitoredHost host, Trigger? before, TriggerSettings next, Evaluations evaluations)
    {
        if (!next.Triggers.TryGetValue(alert.Trigger, out var trigger))
        {
            return ("its trigger is removed", true);
        }

        if (trigger.At(host, alert.Key) is not { } after)
        {
            return ("its trigger no longer covers it", true);
        }

        if (before is null || !Sources(before).Except(Sources(after)).Any())
        {
            return null;
        }

        return await evaluations.HoldsAsync(trigger, host, alert) switch
        {
            true => null,
            false => ("the new conditions do not hold for the latest report", true),
            null => ("its conditions change", false),
        };
    }

    private static IEnumerable<string?> Sources(Trigger trigger) =>
        trigger.Conditions.Concat(trigger.KeepWhile).Select(each => each.Source);

    private sealed class Evaluations(HostRegistry hosts, ConditionRunner conditions, LimitSettings limits)
    {
        private readonly Dictionary<(string Trigger, long Host, string Via), Findings?> _tried = [];
        private bool _hasFailed;

        /// <summary>Null if it cannot be known now.</summary>
        public async Task<bool?> HoldsAsync(Trigger trigger, MonitoredHost host, Alert alert)
        {
            if (alert is not { Kind: AlertKind.Report, Via: var via }
                || !trigger.AllConditions.All(each => each.Condition is IQueryCondition))
            {
                return null;
            }

            if (!_tried.TryGetValue((trigger.Name, host.Id, via), out var findings)
                && _tried.Count < MaxReportsTried && !_hasFailed)
            {
                var report = hosts.ReadMerged(host, via);
                findings = _tried[(trigger.Name, host.Id, via)] = report is null ? null : await conditions.TryAsync(
                    evaluation => TriggerEvaluation.Evaluate([trigger], report, host.Identity, limits, evaluation),
                    CancellationToken.None);

                // The next report might use up the time limit again.
                _hasFailed = findings?.Failures.Count > 0;
            }

            return findings is not { Failures: [] } || alert.IsUnconfirmed
                ? null
                : findings.Matches.Concat(alert.Raised is null ? [] : findings.Kept).Any(match => match.Key == alert.Key);
        }
    }
}
