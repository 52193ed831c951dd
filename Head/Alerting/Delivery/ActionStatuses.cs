using System.Collections.Concurrent;
using System.Data.Common;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Tells how each action is doing, and tries one on request.</summary>
internal sealed class ActionStatuses(Outbox outbox, ActionRunner runner, RunningConfig config, TimeProvider time)
{
    // Each entry is written only by its action's worker.
    private readonly ConcurrentDictionary<string, Fault?> _faults = [];

    /// <summary>While the outbox cannot be read, every action is failing.</summary>
    public IReadOnlyList<ActionStatus> List()
    {
        var configured = config.Get<TriggerSettings>().Actions.Values
            .Where(each => each.Action is not AlarmAction).Select(each => each.Name).ToHashSet();
        try
        {
            return List(configured, outbox.Backlog().ToDictionary(backlog => backlog.Action), outbox.Records());
        }
        catch (DbException error)
        {
            return
            [
                .. configured.Order(StringComparer.Ordinal).Select(name => new ActionStatus(name)
                {
                    Error = $"its outbox cannot be read: {error.Message.OneLine()}",
                    FailingSince = _faults.GetValueOrDefault(name)?.Since ?? time.GetUtcNow(),
                }),
            ];
        }
    }

    /// <summary>Sends a test notice past the outbox. Gives the cause of a failure, or null.</summary>
    /// <exception cref="RequestException">There is no such action.</exception>
    public async Task<string?> TestAsync(string name, CancellationToken cancellation) =>
        config.Get<TriggerSettings>().Actions.GetValueOrDefault(name) is { Action: not AlarmAction } action
            ? (await runner.RunAsync(action, [TestNotice.Of(name, time.GetUtcNow())], cancellation))?.Cause
            : throw RequestException.NotFound($"No action named '{name}' delivers notices.");

    /// <summary>Notes a failure that belongs to no waiting notice, or with null its end.</summary>
    public void SetFault(string name, string? cause) =>
        _faults[name] = cause is null ? null : new(cause, _faults.GetValueOrDefault(name)?.Since ?? time.GetUtcNow());

    private List<ActionStatus> List(
        HashSet<string> configured, Dictionary<string, ActionBacklog> backlogs, IReadOnlyDictionary<string, ActionRecord> records)
    {
        var lossy = records.Where(record => record.Value.Dropped > 0).Select(record => record.Key);
        return [.. configured.Union(backlogs.Keys).Union(lossy).Order(StringComparer.Ordinal).Select(Of)];

        ActionStatus Of(string name)
        {
            var (backlog, record) = (backlogs.GetValueOrDefault(name), records.GetValueOrDefault(name));
            var fault = configured.Contains(name) ? _faults.GetValueOrDefault(name) : null;
            var since = backlog?.FailingSince ?? fault?.Since;
            return new(name)
            {
                Configured = configured.Contains(name),
                Waiting = backlog?.Waiting ?? 0,
                WaitingSince = backlog?.Oldest,
                Error = backlog?.LastError ?? fault?.Cause,

                // A clock that was set back leaves times in the future.
                FailingSince = since > time.GetUtcNow() ? time.GetUtcNow() : since,
                LastDelivered = record?.LastDelivered,
                Dropped = record?.Dropped ?? 0,
                LastDropped = record?.LastDropped,
            };
        }
    }

    private sealed record Fault(string Cause, DateTimeOffset Since);
}
