using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Alerting.Processing;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History;

/// <param name="Host">Null for all.</param>
internal sealed record ReplayRequest(string Trigger, string? Host, DateTimeOffset From, DateTimeOffset To);

internal sealed class ReplayException(string message) : Exception(message);

/// <summary>
/// Runs a trigger over the stored past, through the same state machine as live alerts. Nothing is stored or sent.
/// </summary>
internal sealed class TriggerReplay(HostRegistry hosts, ISeriesStore store)
{
    // Read a day at a time, so that each day gets the finest rows that are still kept of it.
    private const long Chunk = 86400;
    private const int MaxDays = 400;

    /// <exception cref="ReplayException">The trigger, the host or the span will not do.</exception>
    public async Task<ReplayResult> RunAsync(TriggerSettings settings, ReplayRequest request, CancellationToken stop)
    {
        var triggers = Choose(settings, request);
        var chosen = request.Host is null
            ? hosts.All.OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase).ToList()
            : [hosts.Find(request.Host) ?? throw new ReplayException($"no host is named '{request.Host.Shortened(100)}'")];
        var result = new ReplayResult(request);
        foreach (var host in chosen.Where(host => triggers.For(host).Count > 0))
        {
            await ReplayAsync(settings, triggers, host, result, stop);
            if (stop.IsCancellationRequested)
            {
                result.StoppedAt = host.Name;
                break;
            }
        }

        return result;
    }

    private static HistoryTriggers Choose(TriggerSettings settings, ReplayRequest request)
    {
        if (request.From >= request.To || request.To - request.From > TimeSpan.FromDays(MaxDays))
        {
            throw new ReplayException($"a replay must begin before it ends, in the past, and cover at most {MaxDays} days");
        }

        var all = new HistoryTriggers(settings.Triggers.Values).Triggers;
        var choices = all.Count == 0
            ? "there is none"
            : $"there are: {string.Join(", ", all.Select(trigger => trigger.Name)).Shortened(300)}";
        return new([all.FirstOrDefault(trigger => trigger.Name == request.Trigger)
            ?? throw new ReplayException(
                $"no trigger with a condition on history is named '{request.Trigger.Shortened(100)}'; {choices}")]);
    }

    private async Task ReplayAsync(
        TriggerSettings settings, HistoryTriggers triggers, MonitoredHost host, ReplayResult result, CancellationToken stop)
    {
        var (from, to) = (result.Request.From.ToUnixTimeSeconds(), result.Request.To.ToUnixTimeSeconds());
        var (conditions, series) = (triggers.For(host), await store.ListAsync(host.Id));
        var interval = conditions.Min(each => each.Condition.Interval);
        var only = settings with { Triggers = triggers.Triggers.ToDictionary(trigger => trigger.Name) };
        List<(NamedHistoryCondition Named, IReadOnlyList<ConditionInput> Inputs)> read = [];
        IReadOnlyList<Alert> open = [];
        var (first, readUntil) = (Math.Min((from / interval + 1) * interval, to), 0L);
        for (var now = first; !stop.IsCancellationRequested; now = Math.Min(now + interval, to))
        {
            if (now > readUntil)
            {
                readUntil = Math.Min(now + Chunk, to);
                read.Clear();
                foreach (var named in conditions)
                {
                    var query = named.Condition.QueryFor(now, readUntil);
                    read.Add((named, await named.Condition.ReadAsync(store, host.Id, series, query)));
                }
            }

            var results = read.ToDictionary(
                each => each.Named,
                IReadOnlyList<HistoryResult> (each) => each.Inputs
                    .SelectMany(input => result.Count(host, input, each.Named.Condition.Evaluate(input, now))).ToList());
            var wall = DateTimeOffset.FromUnixTimeSeconds(now);
            var machine = new AlertStateMachine(only, new(wall, new(wall - result.Request.From, wall - result.Request.From)));
            var next = machine.Advance(machine.Observe(open, host, via: "", triggers.Findings(host, results)), host);
            result.Add(next.Where(alert => alert.Cleared is not null));
            open = [.. next.Where(alert => alert.Cleared is null)];
            if (now == to || read.TrueForAll(each => each.Inputs.Count == 0))
            {
                break;
            }
        }

        result.Add(open);
    }
}
