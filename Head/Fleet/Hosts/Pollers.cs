using System.Collections.Concurrent;

namespace Argus.Head.Fleet.Hosts;

/// <summary>An Eye or script that reports on other hosts. Two may share a name, so the rest tells them apart.</summary>
internal readonly record struct PollerId(string Name, string? Sender, TimeSpan Heartbeat, string? Eye)
{
    public static PollerId Of(MonitoredHost host, ReportSource source) =>
        new(source.Via.Length > 0 ? source.Via : host.Name, source.Sender, source.Heartbeat, source.Eye);

    public bool Equals(PollerId other) => Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase)
        && Sender == other.Sender && Heartbeat == other.Heartbeat && Eye == other.Eye;

    public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Name);
}

/// <param name="Hosts">How many others it reports on.</param>
/// <param name="SeenAt">Its last report on any host, itself included.</param>
/// <param name="SteadySince">Since when it has reported with no gap longer than its heartbeat.</param>
internal sealed record Poller(PollerId Id, int Hosts, Elapsed SeenAt, Elapsed SteadySince)
{
    /// <summary>Whether it has gone on reporting for a whole heartbeat with no report on the source's host.</summary>
    public bool HasLeftOut(ReportSource source) =>
        SeenAt.Running - source.SeenAt.Running > Id.Heartbeat && SeenAt.Running - SteadySince.Running > Id.Heartbeat;

    /// <summary>Only an Eye is known to send all that it has each time. Two scripts may share a via.</summary>
    public bool HasDropped(ReportSource source) => source.Eye is { Length: > 0 } && HasLeftOut(source);
}

/// <summary>Groups the hosts' sources by who sends them. Only the database's writer changes it.</summary>
internal sealed class Pollers
{
    private readonly ConcurrentDictionary<PollerId, Poller> _byId = [];

    /// <summary>Null if whoever sends the source reports on no other host.</summary>
    public Poller? Of(MonitoredHost host, ReportSource source) => _byId.GetValueOrDefault(PollerId.Of(host, source));

    public void Replace(MonitoredHost? before, MonitoredHost? after)
    {
        foreach (var id in Polling(after))
        {
            var seenAt = after!.Sources.First(source => PollerId.Of(after, source) == id).SeenAt;
            _byId[id] = _byId.GetValueOrDefault(id) is { } known
                ? known with { Hosts = known.Hosts + 1 }
                : new(id, 1, seenAt, seenAt);
        }

        foreach (var id in Polling(before))
        {
            if (_byId[id] is { Hosts: > 1 } known)
            {
                _byId[id] = known with { Hosts = known.Hosts - 1 };
            }
            else
            {
                _byId.TryRemove(id, out _);
            }
        }

        for (var i = 0; i < after?.Sources.Count; i++)
        {
            var seenAt = after.Sources[i].SeenAt;
            if (Of(after, after.Sources[i]) is { } poller && seenAt.Running - poller.SeenAt.Running is { Ticks: > 0 } gap)
            {
                _byId[poller.Id] =
                    poller with { SeenAt = seenAt, SteadySince = gap > poller.Id.Heartbeat ? seenAt : poller.SteadySince };
            }
        }
    }

    private static IEnumerable<PollerId> Polling(MonitoredHost? host) => host is null || host.Sources[^1].Via.Length == 0
        ? []
        : host.Sources.Where(source => source.Via.Length > 0).Select(source => PollerId.Of(host, source)).Distinct();
}
