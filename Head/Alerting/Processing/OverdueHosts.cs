using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Processing;

/// <summary>
/// The hosts with a source that is overdue or soon may be. A large fleet cannot be asked each second, so all are asked only now
/// and then whether they can become overdue before the next time, and each again when it reports.
/// </summary>
internal sealed class OverdueHosts
{
    private static readonly TimeSpan Ahead = TimeSpan.FromSeconds(15);

    private readonly Lock _lock = new();
    private readonly HashSet<long> _near = [];
    private TriggerSettings? _settings;
    private Elapsed _swept;

    public void Track(MonitoredHost host, TriggerSettings settings, Moment now)
    {
        if (IsNear(host, settings, now))
        {
            lock (_lock)
            {
                _near.Add(host.Id);
            }
        }
    }

    /// <summary>The ids of all hosts with an overdue source, and of a few others.</summary>
    public long[] Near(HostRegistry hosts, TriggerSettings settings, Moment now)
    {
        lock (_lock)
        {
            if (!ReferenceEquals(settings, _settings) || now.Since(_swept) >= Ahead)
            {
                _near.Clear();
                _near.UnionWith(hosts.All.Where(host => IsNear(host, settings, now)).Select(host => host.Id));
                (_settings, _swept) = (settings, now.Elapsed);
            }

            return [.. _near];
        }
    }

    private static bool IsNear(MonitoredHost host, TriggerSettings settings, Moment now)
    {
        var soon = now with { Elapsed = now.Elapsed with { Running = now.Elapsed.Running + Ahead } };
        for (var i = 0; i < host.Sources.Count; i++)
        {
            if (host.Sources[i].IsOverdue(soon))
            {
                return true;
            }
        }

        foreach (var (_, named) in settings.MissingReportConditions)
        {
            if (((MissingReportCondition)named.Condition).Overdue(host, soon).Count > 0)
            {
                return true;
            }
        }

        return false;
    }
}
