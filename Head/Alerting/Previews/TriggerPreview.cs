using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Alerting.Previews;

/// <summary>Tries a draft on the latest reports. Nothing is stored or sent.</summary>
internal sealed class TriggerPreview(HostRegistry hosts, FleetQuery fleet, ConditionRunner conditions, RunningConfig config)
{
    public const int MatchesPerReport = 100;

    /// <param name="after">Leaves out the hosts up to this name, to go on where an earlier preview ran out of time.</param>
    public async Task<PreviewResult> RunAsync(
        TriggerDraft draft, string? after, int offset, int limit, CancellationToken cancellation)
    {
        var (settings, limits) = (config.Get<TriggerSettings>(), config.Get<LimitSettings>());
        var trigger = draft.Compile(settings);
        var (matched, failed, matches, count) = (0, 0, 0, 0);
        List<PreviewReport> wanted = [];
        var chosen = draft.Hosts.Among(hosts).Where(host => StringComparer.OrdinalIgnoreCase.Compare(host.Name, after) > 0);
        var coverage = await fleet.VisitWaitingAsync(chosen, VisitAsync, fleet.TimeLimit, cancellation);
        return new(coverage, matched, failed, matches, count, wanted, DraftXml.Of(draft, settings));

        async Task VisitAsync(MonitoredHost host)
        {
            var reports = await TryAsync(trigger, host, limits, cancellation);
            matched += reports.Exists(report => report.MatchCount > 0) ? 1 : 0;
            failed += reports.Exists(report => report.Error is not null) ? 1 : 0;
            matches += reports.Sum(report => report.MatchCount);
            wanted.AddRange(reports.Skip(offset - count).Take(limit - wanted.Count));
            count += reports.Count;
        }
    }

    private async Task<List<PreviewReport>> TryAsync(
        Trigger trigger, MonitoredHost host, LimitSettings limits, CancellationToken cancellation)
    {
        List<PreviewReport> reports = [];
        foreach (var source in host.Sources.DistinctBy(each => each.Via))
        {
            var findings = hosts.ReadMerged(host, source.Via) is { } report
                ? await conditions.TryAsync(
                    evaluation => TriggerEvaluation.Evaluate([trigger], report, host.Identity, limits, evaluation),
                    cancellation)
                : Findings.None;
            var failure = findings.Failures is [var first, ..] ? first : null;
            if (findings.Matches.Count > 0 || failure is not null)
            {
                List<PreviewMatch> shown =
                    [.. findings.Matches.Take(MatchesPerReport).Select(match => new PreviewMatch(match.Key, match.Info))];
                reports.Add(new(host.Name, source.Via.NullIfEmpty(), source.Time, findings.Matches.Count, shown, failure?.Cause));
            }

            // Each of a host's many Eyes would use up the time limit anew.
            if (failure is { IsTimeout: true })
            {
                break;
            }
        }

        return reports;
    }
}
