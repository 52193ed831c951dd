using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Processing;

/// <summary>Checks for missing reports. One failure that stops many sources gives one match. It does no I/O.</summary>
internal sealed record MissingReports(TriggerSettings Settings, Moment Now, Pollers Pollers, PollerOutages Outages)
{
    private static readonly Findings None = Findings.None with { Kind = AlertKind.Missing };

    public Findings Of(MonitoredHost host)
    {
        var findings = None;
        foreach (var (trigger, named) in Settings.MissingReportConditions)
        {
            var condition = (MissingReportCondition)named.Condition;
            foreach (var (source, key) in condition.Overdue(host, Now))
            {
                var (applied, fault) = (trigger.At(host, key), FaultOf(host, source, key, trigger, condition));
                findings = findings.WithUndecided(trigger, key, PollerOutages.KeyOf(source));
                if (applied is not null && fault is var (faultKey, info))
                {
                    findings = findings.With(new(applied, faultKey, info, new(named.Name), NameSet.Empty), named);
                }
            }

            // The clock may have gone back while the Head was off, so only a report clears an alert from before the start.
            for (var i = 0; i < host.Sources.Count; i++)
            {
                if (host.Sources[i] is { SeenAt.Running.Ticks: < 0 } source && (source.IsExpected || host.Latest == source))
                {
                    var key = source.IsExpected ? source.AlertKey : "";
                    findings = findings.WithUndecided(trigger, key, PollerOutages.KeyOf(source));
                }
            }
        }

        return findings;
    }

    /// <summary>Whether all that is known of the host came through pollers that have stopped reporting.</summary>
    public bool HasOnlyDeadPollers(MonitoredHost host) => host.Sources.All(source =>
        source.Via.Length > 0 && Pollers.Of(host, source) is { } poller && Now.Since(poller.SeenAt) > poller.Id.Heartbeat);

    // When a machine is down, its Eye's alert covers its scripts too. Afterwards they need time to run again.
    private bool IsDownWithEye(MonitoredHost host, ReportSource source) => source is { Via: "", IsEye: false }
        && host.Sources.Any(eye => eye is { Via: "", IsEye: true, IsExpected: true }
            && (eye.IsOverdue(Now) || (eye.ReturnedAt is { } back && Now.Since(back) <= source.Heartbeat)));

    /// <summary>Null if the source is still in its grace time, or another alert covers it.</summary>
    private (string Key, string Info)? FaultOf(
        MonitoredHost host, ReportSource source, string key, Trigger trigger, MissingReportCondition condition)
    {
        if (condition.IsInGrace(source, Now) || IsDownWithEye(host, source))
        {
            return null;
        }

        var since = $"since {Instants.Readable(source.LastSeen)}";
        if (source.Job is { } job)
        {
            return (key, $"job {job} has not run {since}");
        }

        var named = $"no report from {source.Name(host.Name)} {since}";
        var alone = host.Sources is [{ Via: "" }] || !source.IsExpected && source.Via.Length == 0 ? $"no report {since}" : named;
        if (Pollers.Of(host, source) is not { } poller)
        {
            return (key, alone);
        }

        if (poller.HasLeftOut(source))
        {
            // An Eye that leaves out a host with other sources has dropped it, and is about to be retired there.
            return poller.HasDropped(source) && !host.IsStale(Now) ? null : (key, alone);
        }

        return (condition.IsLate(poller, Now) ? Outages.PolledHostsOn(host, poller.Id, trigger) : null) switch
        {
            null => null,
            0 => (key, alone),
            1 when source.Via.Length > 0 => (key, named),
            var hosts when source.Via.Length > 0 =>
                (PollerOutages.KeyOf(source), $"{named}; it polls {hosts.Value.Counted("host")}"),
            var hosts => (key, $"{named}; it also polls {hosts.Value.Counted("host")}"),
        };
    }
}
