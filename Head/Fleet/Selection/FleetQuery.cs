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
        VisitInOrderAsync(ByName(hosts), visit, allowed, cancellation);

    /// <summary>The same for what is read of several hosts at once.</summary>
    /// <param name="read">Gives one item for each host, in their order. It should read only a little ahead.</param>
    public async Task<Coverage> VisitAsync<T>(
        IEnumerable<MonitoredHost> hosts, Func<List<MonitoredHost>, IAsyncEnumerable<T>> read, Action<T> visit, TimeSpan allowed,
        CancellationToken cancellation)
    {
        var ordered = ByName(hosts);
        await using var items = read(ordered).GetAsyncEnumerator(cancellation);
        return await VisitInOrderAsync(ordered, VisitNextAsync, allowed, cancellation);

        async Task VisitNextAsync(MonitoredHost host)
        {
            await items.MoveNextAsync();
            visit(items.Current);
        }
    }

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

    private static List<MonitoredHost> ByName(IEnumerable<MonitoredHost> hosts) =>
        [.. hosts.OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)];
}
