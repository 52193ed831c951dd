using System.Xml.Linq;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Silences;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Operations.OwnEye;

/// <summary>Notifies of a database that cannot be written. No alert can be stored then, so this bypasses the outbox.</summary>
internal sealed class StoreOutage(
    Database database, DataFolder data, OwnIdentity identity, ActionRunner runner, SilenceStore silences, RunningConfig config,
    TimeProvider time)
{
    private const string Key = "argus/store[name=database]";

    private readonly OutageMarker _marker = new(data);
    private readonly HashSet<string> _notified = [];
    private StoreFailure? _failure;
    private bool _hasReadMarker;

    /// <summary>Gives an event for the record once the outage is over.</summary>
    public async Task<XElement?> FollowAsync(CancellationToken stopping)
    {
        if (!_hasReadMarker && _marker.Read() is { } before)
        {
            _failure = new(before, "the database could not be written before the Head's restart");
            _notified.UnionWith(Recipients().Select(action => action.Name));
        }

        _hasReadMarker = true;

        // An idle Head has no commit that would notice.
        database.FindMove();
        if (database.RecentWriteFailure is { } failure)
        {
            _failure ??= failure;
            await RaiseAsync(NoticeOf(_failure, NoticeKind.Raised), stopping);
            return null;
        }

        if (_failure is not { } ended)
        {
            return null;
        }

        // If no notice could be delivered at the time, a critical event raises an alert now.
        var severity = _notified.Count > 0 ? "info" : "critical";
        var notified = config.Get<TriggerSettings>().Actions.Values.Where(action => _notified.Contains(action.Name));
        await Task.WhenAll(notified.Select(action => runner.RunAsync(action, [NoticeOf(ended, NoticeKind.Cleared)], stopping)));
        _marker.Delete();
        _notified.Clear();
        _failure = null;
        var text = $"reports were refused until about {Instants.Readable(time.GetUtcNow())}: {ended.Cause}";
        return SelfCheck.Event($"store-{ended.Since.ToUnixTimeSeconds()}", ended.Since, severity, "store", text);
    }

    private Trigger? HealthTrigger() => config.Get<TriggerSettings>().Triggers.Values
        .Select(each => each.On(identity.Host?.Identity ?? HostIdentity.Named(identity.HostName))?.At(Key))
        .FirstOrDefault(each => each?.Conditions.Any(named => named.Condition is HealthCondition) == true);

    // The actions of the trigger on the Head's health. Without one it is all actions, since every other alert is down too.
    private IEnumerable<NamedAction> Recipients() =>
        (HealthTrigger()?.Actions ?? config.Get<TriggerSettings>().Actions.Values).Where(each => each.Action is not AlarmAction);

    // No stored alert has a negative id.
    private Notice NoticeOf(StoreFailure failure, NoticeKind kind) => new()
    {
        Kind = kind,
        AlertId = -failure.Since.ToUnixTimeSeconds(),
        Host = identity.HostName,
        Trigger = HealthTrigger()?.Name ?? "unhealthy",
        Severity = Severity.Critical,
        Description = "The Head cannot store reports or alerts",
        Key = Key,
        Info = $"store database: {failure.Cause}",
        Since = failure.Since,
        Time = time.GetUtcNow(),
    };

    private async Task RaiseAsync(Notice notice, CancellationToken stopping)
    {
        if (identity.Host is { } host && silences.InForce(notice.Time).Any(silence => silence.Covers(host, notice.Trigger, Key)))
        {
            return;
        }

        var pending = Recipients().Where(action => !_notified.Contains(action.Name)).ToList();
        var failures = await Task.WhenAll(pending.Select(action => runner.RunAsync(action, [notice], stopping)));
        _notified.UnionWith(pending.Where((_, index) => failures[index] is null).Select(action => action.Name));
        if (_notified.Count > 0)
        {
            _marker.Write(notice.Since);
        }
    }
}
