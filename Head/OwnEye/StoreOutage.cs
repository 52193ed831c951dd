using System.Xml.Linq;
using Argus.Head.Alerts;
using Argus.Head.Configuration;
using Argus.Head.Silences;
using Argus.Head.Storage;
using Argus.Head.Text;
using Argus.Head.Triggers;

namespace Argus.Head.OwnEye;

/// <summary>Tells of a database that cannot be written. No alert can be stored then, so the notices go past the outbox.</summary>
internal sealed class StoreOutage(
    Database database, OwnIdentity identity, ActionRunner runner, SilenceStore silences, RunningConfig config, TimeProvider time)
{
    private const string Key = "argus/store[name=database]";

    private readonly Dictionary<string, Notice> _told = [];
    private StoreFailure? _failure;

    /// <summary>Gives an event for the record once the outage is over.</summary>
    public async Task<XElement?> FollowAsync(CancellationToken stopping)
    {
        var (failure, settings) = (database.WriteFailure, config.Get<TriggerSettings>());
        if (failure is not null)
        {
            _failure ??= failure;
            await RaiseAsync(_failure, settings, stopping);
            return null;
        }

        if (_failure is not var (since, cause))
        {
            return null;
        }

        // Where nobody could be told at the time, the event does it now.
        var (now, severity) = (time.GetUtcNow(), _told.Count > 0 ? "info" : "critical");
        foreach (var (name, raised) in _told.Where(each => settings.Actions.ContainsKey(each.Key)))
        {
            await runner.RunAsync(settings.Actions[name], [raised with { Kind = NoticeKind.Cleared, Time = now }], stopping);
        }

        _told.Clear();
        _failure = null;
        var text = $"nothing could be stored until {Instants.Readable(now)}: {cause}";
        return SelfCheck.Event($"store-{since.ToUnixTimeMilliseconds()}", since, severity, "store", text);
    }

    // Those who would hear of the Head's health are told, or else all: a Head that stores nothing alerts on nothing.
    private async Task RaiseAsync(StoreFailure failure, TriggerSettings settings, CancellationToken stopping)
    {
        var host = identity.Host;
        var trigger = settings.Triggers.Values
            .Select(each => each.On(identity.HostName, host?.Tags ?? [])?.At(Key))
            .FirstOrDefault(each => each?.Conditions.Any(named => named.Condition is HealthCondition) == true);
        var notice = new Notice
        {
            Kind = NoticeKind.Raised,
            Host = identity.HostName,
            Trigger = trigger?.Name ?? "unhealthy",
            Severity = Severity.Critical,
            Description = "The Head cannot store reports or alerts",
            Key = Key,
            Info = $"store database: {failure.Cause}",
            Since = failure.Since,
            Time = time.GetUtcNow(),
        };
        if (host is not null && silences.InForce(notice.Time).Any(silence => silence.Covers(host, notice.Trigger, Key)))
        {
            return;
        }

        var untold = (trigger?.Actions ?? settings.Actions.Values)
            .Where(each => each.Action is not AlarmAction && !_told.ContainsKey(each.Name)).ToList();
        var failures = await Task.WhenAll(untold.Select(action => runner.RunAsync(action, [notice], stopping)));
        foreach (var (action, _) in untold.Zip(failures).Where(each => each.Second is null))
        {
            _told[action.Name] = notice;
        }
    }
}
