using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Selection;

/// <summary>How far a query over many hosts came.</summary>
/// <param name="StoppedAfter">The last host visited, if time ran out before the end.</param>
internal sealed record Coverage(int Selected, int Visited, string? StoppedAfter);

/// <summary>Queries many hosts, within a time limit and on at most half of the cores, so that reports keep flowing.</summary>
internal sealed class FleetQuery(RunningConfig config, TimeProvider time)
{
    private readonly AsyncSemaphore _slots = new(Math.Max(Environment.ProcessorCount / 2, 1));

    public TimeSpan TimeLimit => config.Get<LimitSettings>().Time(Limit.FleetQueryTime);

    /// <summary>Visits the hosts by name, one at a time. The first is always visited, so that going on makes progress.</summary>
    public Task<Coverage> VisitAsync(
        IEnumerable<MonitoredHost> hosts, Action<MonitoredHost> visit, TimeSpan allowed, CancellationToken cancellation)
    {
        return VisitWaitingAsync(hosts, Visit, allowed, cancellation);

        Task Visit(MonitoredHost host)
        {
            visit(host);
            return Task.CompletedTask;
        }
    }

    /// <summary>The same for a visit that may have to wait. It frees its slot when it does.</summary>
    public Task<Coverage> VisitWaitingAsync(
        IEnumerable<MonitoredHost> hosts, Func<MonitoredHost, Task> visit, TimeSpan allowed, CancellationToken cancellation) =>
        VisitInOrderAsync([.. hosts.OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)], visit, allowed, cancellation);

    /// <summary>The same in an order of the caller's.</summary>
    public async Task<Coverage> VisitInOrderAsync(
        List<MonitoredHost> ordered, Func<MonitoredHost, Task> visit, TimeSpan allowed, CancellationToken cancellation)
    {
        var started = time.GetTimestamp();
        foreach (var (index, host) in ordered.Index())
        {
            if (index > 0 && time.GetElapsedTime(started) > allowed)
            {
                return new(ordered.Count, index, ordered[index - 1].Name);
            }

            // A slot is taken for one host at a time, so that a small query does not wait for a large one to end.
            var visiting = await _slots.RunAsync(() => Task.FromResult(visit(host)), cancellation);
            await visiting;
        }

        return new(ordered.Count, ordered.Count, null);
    }
}
