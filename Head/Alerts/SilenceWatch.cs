using Argus.Head.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

/// <summary>
/// The hosts that are silent or soon may be. Asking every host each second was most of what the alerts' clock cost, so all are
/// asked only now and then whether they can fall silent before the next time, and each again when it reports.
/// </summary>
internal sealed class SilenceWatch
{
    private static readonly TimeSpan Ahead = TimeSpan.FromSeconds(15);

    private readonly Lock _lock = new();
    private readonly HashSet<long> _near = [];
    private TriggerSettings? _settings;
    private DateTimeOffset _swept;

    public void Notice(MonitoredHost host, TriggerSettings settings, DateTimeOffset now)
    {
        if (IsNear(host, settings, now))
        {
            lock (_lock)
            {
                _near.Add(host.Id);
            }
        }
    }

    /// <summary>The ids of all hosts for which a condition on silence holds now, and of a few others.</summary>
    public long[] Near(HostRegistry hosts, TriggerSettings settings, DateTimeOffset now)
    {
        lock (_lock)
        {
            if (!ReferenceEquals(settings, _settings) || now < _swept || now >= _swept + Ahead)
            {
                _near.Clear();
                _near.UnionWith(hosts.All.Where(host => IsNear(host, settings, now)).Select(host => host.Id));
                (_settings, _swept) = (settings, now);
            }

            return [.. _near];
        }
    }

    private static bool IsNear(MonitoredHost host, TriggerSettings settings, DateTimeOffset now)
    {
        foreach (var (_, named) in settings.SilenceConditions)
        {
            if (((MissingReportCondition)named.Condition).Holds(host, now + Ahead))
            {
                return true;
            }
        }

        return false;
    }
}
