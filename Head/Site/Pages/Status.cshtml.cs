using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Stores;
using Argus.Head.Operations.Administration;
using Argus.Head.Operations.Status;
using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, Forms = AccessRule.Operate)]
internal sealed class StatusModel(StatusReader reader, FlowStores flowStores, RunningConfig config, DamageRemoval damage)
    : FormPage
{
    public const string Backup = "Latest backup";

    private const string Unknown = "unknown";

    public HeadStatus Status => field ??= reader.Read();

    public LimitSettings Limits { get; } = config.Get<LimitSettings>();

    public string? FlowStoreFailure => flowStores.Failure;

    public string State => Status switch
    {
        { Ready: false } => "not ready",
        { Database.Damage: not null } or { Database.DamagedRows.Count: > 0 } => "damaged",
        _ => "ready",
    };

    public List<KeyValuePair<string, long>> Refusals =>
        field ??= [.. Status.Refusals.Where(each => each.Value > 0).OrderByDescending(each => each.Value)];

    public (string Title, (string Label, string Value)[] Rows)[] Cards =>
    [
        ("Ingest", [
            ("Reports a second, last minute", $"{Status.Ingest.ReportsPerSecond:#,0.##}"),
            ("Samples a second", $"{Status.Ingest.SamplesPerSecond:#,0.##}"),
            ("Reports since the start", $"{Status.Ingest.Reports:N0}"),
            ("Hosts", $"{Status.Hosts:N0}"),
            ("Series", Status.Series?.ToString("N0") ?? Unknown)]),
        ("Queues", [
            ("Reports under way", $"{Status.Queues.Reports:N0} ({ByteSizes.Describe(Status.Queues.ReportBytes)})"),
            ("Writes waiting", $"{Status.Queues.Writes:N0}"),
            ("Hosts due for a fold", $"{Status.Queues.Folds:N0}"),
            ("Notices to deliver", Status.Queues.Notices?.ToString("N0") ?? Unknown)]),
        ("Database", [
            ("Size now", ByteSizes.Describe(Status.Database.Bytes)),
            ("Will settle at about", Status.Database.SettledBytes is { } settled ? ByteSizes.Describe(settled) : Unknown),
            ("Stored flows", StoredFlows),
            ("Free on its disk", ByteSizes.Describe(Status.Database.DiskFreeBytes)),
            (Backup, Status.Backup is null ? "not scheduled" : "failed")]),
    ];

    private string StoredFlows => (config.Get<FlowSettings>(), Status.Database.FlowBytes) switch
    {
        ({ ClickHouse: not null }, _) => "in ClickHouse",
        (_, 0) => "none",
        var (flows, bytes) => $"{ByteSizes.Describe(bytes)} of {ByteSizes.Describe(flows.MaxBytes)}",
    };

    public Task<IActionResult> OnPostDeleteAsync() =>
        SubmitAsync(() => damage.DeleteAsync(Actor, Field("table"), IdField("row")), "status");

    public Task<IActionResult> OnPostDeleteAllAsync() => SubmitAsync(() => damage.DeleteAllAsync(Actor), "status");
}
