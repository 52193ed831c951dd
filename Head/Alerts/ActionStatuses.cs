using System.Collections.Concurrent;
using Argus.Head.Actions;
using Argus.Head.Configuration;
using Argus.Head.Triggers;
using Argus.Head.Web;

namespace Argus.Head.Alerts;

internal sealed record DroppedNotice(DateTimeOffset Time, string Notice, string Cause);

/// <summary>How an action is doing. What it has delivered and dropped counts from the Head's start.</summary>
internal sealed record ActionStatus(string Name)
{
    /// <summary>False for an action that has left the configuration with notices waiting.</summary>
    public bool Configured { get; init; } = true;

    public int Waiting { get; init; }

    public DateTimeOffset? WaitingSince { get; init; }

    /// <summary>Why it is failing now; null if it is not.</summary>
    public string? Error { get; init; }

    public DateTimeOffset? LastDelivered { get; init; }

    public int Dropped { get; init; }

    public DroppedNotice? LastDropped { get; init; }
}

/// <summary>Tells how each action is doing, and tries one on request.</summary>
internal sealed class ActionStatuses(Outbox outbox, ActionRunner runner, RunningConfig config, TimeProvider time)
{
    // Each entry is written only by its action's lane.
    private readonly ConcurrentDictionary<string, ActionStatus> _past = [];

    public IReadOnlyList<ActionStatus> List()
    {
        var configured = config.Get<TriggerSettings>().Actions.Values.Where(each => each.Action is not AlarmAction).Select(each => each.Name).ToHashSet();
        var backlogs = outbox.Backlog().ToDictionary(backlog => backlog.Action);
        return
        [
            .. configured.Union(backlogs.Keys).Order(StringComparer.Ordinal).Select(name => backlogs.GetValueOrDefault(name) is { } backlog
                ? Past(name) with { Configured = configured.Contains(name), Waiting = backlog.Waiting, WaitingSince = backlog.Oldest, Error = backlog.LastError }
                : Past(name)),
        ];
    }

    /// <summary>Sends a test notice past the outbox. Gives the cause of a failure, or null.</summary>
    /// <exception cref="RequestException">There is no such action.</exception>
    public async Task<string?> TestAsync(string name, CancellationToken cancellation) =>
        config.Get<TriggerSettings>().Actions.GetValueOrDefault(name) is { Action: not AlarmAction } action
            ? (await runner.RunAsync(action, [TestNotice.Of(name, time.GetUtcNow())], cancellation))?.Cause
            : throw RequestException.NotFound($"No action named '{name}' delivers notices.");

    public void Delivered(string name) => _past[name] = Past(name) with { LastDelivered = time.GetUtcNow(), Error = null };

    public void Refreshed(string name, string? error) => _past[name] = Past(name) with { Error = error };

    public void Dropped(string name, Notice notice, string cause) =>
        _past[name] = Past(name) with { Dropped = Past(name).Dropped + 1, LastDropped = new(time.GetUtcNow(), notice.Headline(), cause) };

    private ActionStatus Past(string name) => _past.GetValueOrDefault(name) ?? new(name);
}
