using System.Xml.Linq;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;

namespace Argus.Head.Site.Pages.Forms;

/// <summary>The triggers in force and the file's overrides, with the way to change or remove each.</summary>
[Allow(AccessRule.Admin)]
internal sealed class TriggerListModel(ConfigForms forms, RunningConfig config, ThresholdUnits units) : SitePage
{
    public ConfigDraft Saved { get; } = forms.OpenOrEmpty();

    public IEnumerable<Trigger> Triggers => config.Get<TriggerSettings>().Triggers.Values.OrderBy(each => OwnOf(each) is null);

    public IEnumerable<XElement> Overrides => Saved.All("triggers", "override");

    public static string HostsOf(Trigger trigger) => (trigger.CanFire(), trigger.Hosts.Text) switch
    {
        (false, _) => "none",
        (_, "*") => "all",
        (_, var hosts) => hosts,
    };

    public static string RecipientsOf(Trigger trigger) =>
        string.Join(", ", trigger.Actions.Where(each => each.ReachesPeople).Select(each => each.Name).DefaultIfEmpty("nobody"));

    public static string SettingsOf(XElement change) => string.Join(
        ", ",
        change.Elements().Where(each => each.Name.LocalName is not ("trigger" or "hosts" or "item")).Select(each =>
            each.Name == "enabled" && ConfigValues.BooleanOf(each.Value.Trim()) is { } isOn
                ? $"turned {(isOn ? "on" : "off")}"
                : $"{each.Name} {each.Value.Trim()}"));

    public async Task<string?> ThresholdOfAsync(Trigger trigger) =>
        OverrideForm.BoundOf(trigger)?.Limit.Describe(await units.OfAsync(trigger));

    /// <summary>Null for a default trigger.</summary>
    public XElement? OwnOf(Trigger trigger) =>
        Saved.All("triggers", "trigger").FirstOrDefault(each => each.TextOf("name") == trigger.Name);
}
