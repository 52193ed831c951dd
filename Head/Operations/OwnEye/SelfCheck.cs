using System.Xml.Linq;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Processing;
using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Flows.Stores;
using Argus.Head.Operations.Backups;

namespace Argus.Head.Operations.OwnEye;

/// <summary>Describes the Head's own deliveries, backups and store as a probe would, with health and events.</summary>
internal sealed class SelfCheck(
    ActionStatuses actions, Watchdog watchdog, BackupSchedule backups, Database database, FlowStores flows, AlertTimer alerts,
    HeadClock clock, SeriesVerifier verifier)
{
    public const string Sender = "self-check";

    // A receiver that is only restarting should raise no alert.
    private static readonly TimeSpan DeliveryGrace = TimeSpan.FromSeconds(30);

    // Damage is found anew after each start, within this time.
    private static readonly TimeSpan FirstChecks = TimeSpan.FromMinutes(2);

    private static readonly XNamespace Argus = ReportNames.Namespace;

    public static bool IsSourceOf(ReportSource source) => source is { IsBuiltIn: true, Sender: Sender };

    public static bool ShowsFault(XElement probe) =>
        probe.Elements().Any(part => part.Name.Namespace == Argus || part.Attribute(Argus + ReportNames.Reason) is not null);

    public static XElement Event(string id, DateTimeOffset time, string severity, string key, string text) => new(
        Argus + ReportNames.Event,
        new XAttribute(ReportNames.Id, id),
        new XAttribute(ReportNames.Time, Instants.Iso(time)),
        new XAttribute(ReportNames.Severity, severity),
        new XAttribute(ReportNames.Key, key),
        text);

    public XElement Probe()
    {
        var (statuses, isChecked) = (actions.List(), clock.Now.Elapsed.Running >= FirstChecks);
        return new(
            Argus + ReportNames.Probe,
            new XAttribute(ReportNames.Name, EventStore.HeadProbe),
            Part("store", "database", "critical", database.Damage?.Cause, isChecked),
            Part("store", "series", "warning", DamagedSeries(), verifier.HasFinished),
            database.LostLog is { } lost
                ? Event($"lost-log-{lost.Since.ToUnixTimeSeconds()}", lost.Since, "critical", "store", lost.Cause)
                : null,
            flows.IsInUse ? Part("store", "flows", "critical", flows.Failure, isChecked) : null,
            Part("task", "alerts", "critical", database.WriteFailure is null ? alerts.Failure : null),
            backups.Last is { } backup ? Part("backup", "scheduled", "critical", backup.Failure) : null,
            watchdog.Status is { } called ? Part("watchdog", "url", "warning", called.Error, called.WasTried) : null,
            statuses.Where(action => action.Configured)
                .Select(action => Part("action", action.Name, "critical", FailureOf(action))),
            from action in statuses
            where action is { Dropped: > 0, LastDropped: not null }
            let last = action.LastDropped!
            select Event(
                $"dropped-{action.Name}-{last.Time.ToUnixTimeMilliseconds()}", last.Time, "warning", $"action {action.Name}",
                $"a notice was dropped, as {last.Cause}: {last.Notice}"));
    }

    // An element with only an error keeps an alert from before the start open, and raises none.
    private static XElement Part(string kind, string name, string health, string? failure, bool isChecked = true) => new(
        kind,
        new XAttribute(ReportNames.Name, name),
        failure is null && !isChecked
            ? new XAttribute(ReportNames.Error, "not checked since the start")
            : new XAttribute(Argus + ReportNames.Health, failure is null ? "ok" : health),
        failure is null ? null : new XAttribute(Argus + ReportNames.Reason, failure));

    private string? DamagedSeries() => database.DamagedRows.Count is > 0 and var count
        ? $"the database has {count.Counted("damaged row")}; the status page says what is missing"
        : null;

    private string? FailureOf(ActionStatus action) =>
        action.Error is not null && clock.Now.Wall - action.FailingSince >= DeliveryGrace
            ? $"notices cannot be delivered: {action.Error}"
            : null;
}
