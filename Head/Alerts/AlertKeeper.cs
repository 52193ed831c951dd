using Argus.Head.Configuration;
using Argus.Head.Hosts;
using Argus.Head.Silences;
using Argus.Head.Storage;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

/// <summary>Runs the <see cref="AlertMachine"/> and commits its changes together with the notices that they call for.</summary>
internal sealed class AlertKeeper(
    Database database, HostRegistry hosts, AlertStore store, SilenceStore silences, Outbox outbox, ConditionTrouble trouble,
    RunningConfig config, TimeProvider time) : IHostData
{
    // When a whole fleet falls silent, its alerts must not queue ahead of the reports that would end the silence.
    private const int MostWritesAtOnce = 64;

    private readonly DateTimeOffset _started = time.GetUtcNow();
    private readonly SilenceWatch _silence = new();

    /// <summary>For every report, since even a replay can shorten a host's heartbeat.</summary>
    public void Hear(MonitoredHost host) => _silence.Notice(host, config.Get<TriggerSettings>(), time.GetUtcNow());

    /// <summary>Applies what the latest report through <paramref name="via"/> showed, in that report's transaction.</summary>
    public void Observe(WriteTransaction transaction, MonitoredHost host, string via, Findings findings)
    {
        var machine = Machine();
        Commit(transaction, machine, host, machine.Advance(machine.Observe(store.Active(host.Id), host, via, findings), host));
        if (!findings.OfHistory)
        {
            trouble.Record(transaction, host, via, findings.Failures);
        }
    }

    /// <summary>Applies the passing of time and any new configuration. It writes only for hosts where that changes something.</summary>
    public async Task AdvanceAsync()
    {
        var announcer = AnnouncerFor(Machine());
        var watched = _silence.Near(hosts, announcer.Machine.Settings, announcer.Machine.Now).Union(store.HostsWithActive).Select(hosts.Find).OfType<MonitoredHost>();
        foreach (var some in watched.Where(host => IsBehind(announcer, host)).Chunk(MostWritesAtOnce))
        {
            await Task.WhenAll(some.Select(host => database.WriteAsync(transaction => Advance(transaction, host.Id))));
        }
    }

    public void RemoveHost(WriteTransaction transaction, MonitoredHost host)
    {
        WithdrawAll(transaction, host, "the host was removed");
        trouble.Forget(transaction, host);
    }

    public void MergeHost(WriteTransaction transaction, MonitoredHost host, MonitoredHost heir)
    {
        WithdrawAll(transaction, host, $"the host was merged into {heir.Name}");
        transaction.Sql.Prepare("UPDATE Alerts SET HostId = ? WHERE HostId = ?").Bind(heir.Id).Bind(host.Id).Execute();
    }

    public void RenameHost(WriteTransaction transaction, MonitoredHost renamed) =>
        store.SetActive(transaction, renamed.Id, [.. store.Active(renamed.Id).Select(alert => alert with { Host = renamed.Name })]);

    private void Advance(WriteTransaction transaction, long hostId)
    {
        if (hosts.Find(hostId) is { } host)
        {
            var machine = Machine();
            Commit(transaction, machine, host, machine.Advance(store.Active(hostId), host));
        }
    }

    private void WithdrawAll(WriteTransaction transaction, MonitoredHost host, string reason)
    {
        var machine = Machine();
        Commit(transaction, machine, host, [.. store.Active(host.Id).Select(alert => machine.Withdraw(alert, reason))]);
    }

    // To the millisecond, as times are stored.
    private AlertMachine Machine() =>
        new(config.Get<TriggerSettings>(), DateTimeOffset.FromUnixTimeMilliseconds(time.GetUtcNow().ToUnixTimeMilliseconds()), _started);

    private Announcer AnnouncerFor(AlertMachine machine) =>
        new(machine, new(machine.Settings, machine.Now, hosts.Find, store.Active), silences.InForce(machine.Now));

    private bool IsBehind(Announcer announcer, MonitoredHost host)
    {
        var active = store.Active(host.Id);
        return !announcer.Machine.Advance(active, host).Select(alert => announcer.Announce(alert, host).Alert).SequenceEqual(active);
    }

    private void Commit(WriteTransaction transaction, AlertMachine machine, MonitoredHost host, IReadOnlyList<Alert> next)
    {
        if (next.Count == 0)
        {
            return;
        }

        var before = store.Active(host.Id).ToHashSet();
        List<Alert> after = [];
        var announcer = AnnouncerFor(machine);
        foreach (var (alert, kind, actions) in next.Select(alert => announcer.Announce(alert, host)))
        {
            var saved = before.Contains(alert) ? alert : AlertStore.Save(transaction, alert);
            foreach (var action in actions)
            {
                outbox.Add(transaction, action, saved.ToNotice(kind), machine.Now);
            }

            after.Add(saved);
        }

        store.SetActive(transaction, host.Id, after.FindAll(alert => alert.Cleared is null));
    }
}
