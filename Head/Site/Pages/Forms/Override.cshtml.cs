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
internal sealed class OverrideModel(HostRegistry hosts) : ConfigFormPage
{
    private const int MaxNamed = 5;

    public Trigger Trigger { get; private set; } = null!;

    public MonitoredHost? AlertHost { get; private set; }

    public string? Key => Request.Parameters.Text("key");

    public bool HasThreshold => OverrideForm.HasThreshold(Trigger);

    public string? Threshold => OverrideForm.ThresholdOf(AlertHost is null ? Trigger : Trigger.At(AlertHost, Key ?? ""))
        ?.ToString(CultureInfo.InvariantCulture);

    protected override IEnumerable<(string, string?)> Defaults =>
    [
        ("change", HasThreshold ? "threshold" : "off"),
        ("hosts", AlertHost is null ? null : HostSelector.TermFor(AlertHost.Name)),
        ("item", Trigger.IsOnMissingReportsOnly() ? null : Key),
    ];

    protected override string Summary => $"changed the trigger {Trigger.Name} for {Fields.Line("hosts") ?? "all hosts"}";

    protected override string Next => "config/triggers?saved=true";

    protected override void RequireSubject()
    {
        var name = Request.Parameters.RequiredText("trigger");
        Trigger = Running.Get<TriggerSettings>().Triggers.GetValueOrDefault(name)
            ?? throw RequestException.NotFound($"No trigger is named '{name.Shortened(200)}'.");
        AlertHost = Request.Parameters.Text("host") is null ? null : Host;
    }

    protected override void Change(ConfigDraft draft) => OverrideForm.Read(Trigger.Name, Fields).Apply(draft, hosts);

    protected override IEnumerable<string> Review(Proposal proposal)
    {
        var (form, all) = (OverrideForm.Read(Trigger.Name, Fields), hosts.All.ToList());
        var (changed, chosen) = (proposal.Config.Get<TriggerSettings>().Triggers[Trigger.Name], form.Hosts ?? HostSelector.All);
        var missed = all.Where(host => chosen.Covers(host) && changed.Hosts.Covers(host)
                && !form.HoldsFor(changed, host, form.Item ?? (host.Id == AlertHost?.Id ? Key : null) ?? ""))
            .Select(host => host.Name).Order(StringComparer.OrdinalIgnoreCase).ToList();
        var named = string.Join(", ", missed.Take(MaxNamed))
            + (missed.Count > MaxNamed ? $" and {missed.Count - MaxNamed} more" : "");
        return [.. chosen.Unmatched(all), .. missed.Count == 0 ? [] : new[] { $"Another override still decides for {named}." }];
    }
}
