using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Alerts.Sqlite;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Silences;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Alerting.Processing;

/// <summary>
/// Runs the <see cref="AlertStateMachine"/> and commits its changes together with the notices that they call for.
/// </summary>
internal sealed class AlertProcessor(
    Database database, HostRegistry hosts, AlertStore store, SilenceStore silences, Outbox outbox, ConditionFailures failures,
    RunningConfig config, HeadClock clock) : IHostData
{
    // When a whole fleet stops reporting, its alerts must not queue ahead of the reports that would clear them.
    private const int MaxConcurrentWrites = 64;

    private readonly OverdueHosts _overdue = new();
    private volatile PollerOutages _outages = PollerOutages.None;

    /// <summary>Applies a stored report, in its transaction.</summary>
    /// <param name="findings">Null if the report is too old to say how the host is now.</param>
    /// <param name="events">Those that the Head did not have yet.</param>
    public void Observe(
        IWriteTransaction transaction, RecordedReport recorded, Findings? findings, IReadOnlyList<ReportEvent> events)
    {
        var (host, source, machine) = (recorded.Host, recorded.Source, Machine());
        _overdue.Track(host, machine.Settings, machine.Moment);
        var alerts = store.Active(host.Id);
        if (alerts.Count > 0 && recorded.Previous is { } previous && !ReferenceEquals(previous.Probes, source.Probes))
        {
            alerts = Withdraw(machine, alerts, new EndedProbes(host, previous).IsOrphaned, "its probe is no longer reported");
        }

        if (findings is not null)
        {
            findings = host.Sources.Count == 1 ? findings : findings with { ForeignProbes = host.ProbesBeside(source) };
            alerts = machine.Observe(alerts, host, source.Via, findings);
            failures.Record(transaction, host, source.Via, findings.Failures);
        }

        if (events.Count > 0)
        {
            alerts = machine.Count(alerts, host, source.Via, EventMatching.Match(machine.Settings, host.Identity, events));
        }

        AdvanceAndCommit(transaction, machine, host, alerts);
    }

    /// <summary>Applies an event that the Head itself has recorded for the host.</summary>
    public void ObserveEvent(IWriteTransaction transaction, MonitoredHost host, ReportEvent own)
    {
        var machine = Machine();
        var matches = EventMatching.Match(machine.Settings, host.Identity, [own]);
        AdvanceAndCommit(transaction, machine, host, machine.Count(store.Active(host.Id), host, via: "", matches));
    }

    /// <summary>Applies what the host's stored series showed.</summary>
    public void ObserveHistory(IWriteTransaction transaction, MonitoredHost host, Findings findings)
    {
        var machine = Machine();
        AdvanceAndCommit(transaction, machine, host, machine.Observe(store.Active(host.Id), host, via: "", findings));
    }

    public List<MonitoredHost> NearOverdue() =>
        [.. _overdue.Near(hosts, config.Get<TriggerSettings>(), clock.Now).Select(hosts.Find).OfType<MonitoredHost>()];

    /// <summary>
    /// Applies the passing of time and any new configuration. It writes only for hosts where that changes something.
    /// </summary>
    public async Task AdvanceAsync()
    {
        var (near, machine) = (NearOverdue(), Machine());
        var inForce = silences.InForce(machine.Now);
        _outages = PollerOutages.Find(near, machine.Settings, machine.Moment, hosts.Pollers, store.Active,
            (host, trigger, key) => inForce.Any(silence => silence.Covers(host, trigger, key)));
        var planner = PlannerFor(machine);
        var watched = near.UnionBy(store.HostsWithActive.Select(hosts.Find).OfType<MonitoredHost>(), host => host.Id);
        foreach (var some in watched.Where(host => IsBehind(planner, host)).Chunk(MaxConcurrentWrites))
        {
            await Task.WhenAll(some.Select(host => database.WriteAsync(transaction => Advance(transaction, host.Id))));
        }
    }

    /// <summary>Applies the time and the configuration to one host.</summary>
    public void Advance(IWriteTransaction transaction, long hostId)
    {
        if (hosts.Find(hostId) is { } host)
        {
            AdvanceAndCommit(transaction, Machine(), host, store.Active(hostId));
        }
    }

    public void RetireSource(IWriteTransaction transaction, MonitoredHost host, ReportSource source, string reason)
    {
        Withdraw(transaction, host, new EndedProbes(host, source).IsOrphaned, reason);
        if (host.Source(source.Via) is null)
        {
            failures.Record(transaction, host, source.Via, []);
        }
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host)
    {
        Withdraw(transaction, host, _ => true, "the host was removed");
        AlertLog.KeepClears(transaction, host.Id, clock.Now.Wall);
        failures.Forget(transaction, host);
    }

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        Withdraw(transaction, host, _ => true, $"the host was merged into {target.Name}");
        AlertTable.Move(transaction, host.Id, target.Id);
    }

    public void RenameHost(IWriteTransaction transaction, MonitoredHost renamed) =>
        store.SetActive(
            transaction, renamed.Id, [.. store.Active(renamed.Id).Select(alert => alert with { Host = renamed.Name })]);

    private static List<Alert> Withdraw(
        AlertStateMachine machine, IReadOnlyList<Alert> alerts, Func<Alert, bool> ends, string reason) =>
        [.. alerts.Select(alert => ends(alert) ? machine.Withdraw(alert, reason) : alert)];

    private void Withdraw(IWriteTransaction transaction, MonitoredHost host, Func<Alert, bool> ends, string reason)
    {
        var machine = Machine();
        Commit(transaction, machine, host, Withdraw(machine, store.Active(host.Id), ends, reason));
    }

    private AlertStateMachine Machine() => new(config.Get<TriggerSettings>(), clock.Now);

    private MissingReports Missing(AlertStateMachine machine) => new(machine.Settings, machine.Moment, hosts.Pollers, _outages);

    private NoticePlanner PlannerFor(AlertStateMachine machine) =>
        new(machine, new(Missing(machine), hosts.Follow, store.Active), silences.InForce(machine.Now));

    private IReadOnlyList<Alert> Advanced(AlertStateMachine machine, MonitoredHost host, IReadOnlyList<Alert> alerts) =>
        machine.Advance(machine.Observe(alerts, host, via: "", Missing(machine).Of(host)), host);

    private bool IsBehind(NoticePlanner planner, MonitoredHost host)
    {
        var active = store.Active(host.Id);
        return !Advanced(planner.Machine, host, active).Select(alert => planner.Plan(alert, host).Alert)
            .SequenceEqual(active);
    }

    private void AdvanceAndCommit(
        IWriteTransaction transaction, AlertStateMachine machine, MonitoredHost host, IReadOnlyList<Alert> alerts) =>
        Commit(transaction, machine, host, Advanced(machine, host, alerts));

    private void Commit(IWriteTransaction transaction, AlertStateMachine machine, MonitoredHost host, IReadOnlyList<Alert> next)
    {
        if (next.Count == 0)
        {
            return;
        }

        var before = store.Active(host.Id).ToDictionary(alert => alert.Id);
        List<Alert> after = [];
        var planner = PlannerFor(machine);
        foreach (var (alert, kind, actions) in next.Select(alert => planner.Plan(alert, host)))
        {
            var stored = before.GetValueOrDefault(alert.Id);
            var saved = alert == stored ? alert : AlertStore.Save(transaction, planner.MarkSilenced(stored, alert, host));
            foreach (var action in actions)
            {
                outbox.Add(transaction, action, saved.ToNotice(kind), machine.Now);
            }

            after.Add(saved);
        }

        store.SetActive(transaction, host.Id, after.FindAll(alert => alert.Cleared is null));
    }
}
