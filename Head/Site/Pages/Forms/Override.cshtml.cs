using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

/// <summary>Changes a trigger for some hosts. The URL names the trigger, and may name the host and key of an alert.</summary>
[Allow(AccessRule.Admin)]
internal sealed class OverrideModel(HostRegistry hosts, ThresholdUnits units) : ConfigFormPage
{
    public Trigger Trigger { get; private set; } = null!;

    public MonitoredHost? AlertHost { get; private set; }

    public string? Key => Request.Parameters.Text("key");

    public bool HasThreshold => OverrideForm.HasThreshold(Trigger);

    public string? Unit { get; private set; }

    public string? Threshold => OverrideForm.BoundOf(Present)?.Limit.Describe(Unit);

    public string? ClearThreshold => Present.ClearThreshold?.Describe(Unit);

    public bool HasClearThreshold =>
        Trigger.ClearThreshold is not null || Trigger.Overrides.Any(each => each.ClearThreshold is not null);

    public bool IsOff => AlertHost is null ? !Trigger.CanFire() : Trigger.At(AlertHost, Key ?? "") is null;

    private Trigger Present => (AlertHost is null ? null : Trigger.At(AlertHost, Key ?? "")) ?? Trigger.Everywhere();

    protected override IEnumerable<(string, string?)> Defaults =>
    [
        ("change", HasThreshold ? "threshold" : "off"),
        ("hosts", AlertHost is null ? null : HostSelector.TermFor(AlertHost.Name)),
        ("item", Trigger.IsOnMissingReportsOnly() ? null : Key),
    ];

    protected override string Summary => $"changed the trigger {Trigger.Name} for {Fields.Line("hosts") ?? "all hosts"}";

    protected override string Next => "config/triggers?saved=true";

    protected override async Task RequireSubjectAsync()
    {
        var name = Request.Parameters.RequiredText("trigger");
        Trigger = Running.Get<TriggerSettings>().Triggers.GetValueOrDefault(name)
            ?? throw RequestException.NotFound($"No trigger is named '{name.Shortened(200)}'.");
        AlertHost = Request.Parameters.Text("host") is null ? null : Host;
        Unit = await units.OfAsync(Present, AlertHost);
    }

    protected override void Change(ConfigDraft draft) => OverrideForm.Read(Present, Unit, Fields).Apply(draft, hosts);

    protected override IEnumerable<string> Review(Proposal proposal)
    {
        var (form, all) = (OverrideForm.Read(Present, Unit, Fields), hosts.All.ToList());
        var (changed, chosen) = (proposal.Config.Get<TriggerSettings>().Triggers[Trigger.Name], form.Hosts ?? HostSelector.All);
        var covered = all.FindAll(host => chosen.Covers(host) && changed.Hosts.Covers(host));
        var caveats =
            from host in covered
            let caveat = form.CaveatFor(changed.At(host, form.Item ?? (host.Id == AlertHost?.Id ? Key : null) ?? ""))
            where caveat is not null
            group host by caveat into alike
            select alike.Key.Replace("{0}", HostChoice.Listed(alike));
        string[] outside = covered.Count == 0 && all.Exists(chosen.Covers)
            ? [$"This has no effect on these hosts, since the trigger is only for {changed.Hosts.Text}."]
            : [];
        var bound = form.Threshold is { } limit && OverrideForm.BoundOf(Present) is { } now ? now with { Limit = limit } : null;
        return [.. chosen.Unmatched(all), .. outside, .. caveats, .. ThresholdField.Doubts(Present, bound, Unit)];
    }
}
