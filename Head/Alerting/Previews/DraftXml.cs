using System.Xml.Linq;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Configuration;
using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.Previews;

/// <summary>A draft as XML that loads when it is pasted into the running configuration, and changes nothing else there.</summary>
/// <param name="PasteInto">The name of the element that it belongs in.</param>
internal sealed record DraftXml(string Text, string PasteInto)
{
    public static DraftXml Of(TriggerDraft draft, TriggerSettings settings)
    {
        var name = (draft.Name ?? "my-trigger").UnusedAmong(settings.ConditionNames.Concat(settings.Triggers.Keys));
        var alarm = settings.Actions.Values.FirstOrDefault(each => each.Action is AlarmAction)?.Name;
        var log = settings.Actions.Values.FirstOrDefault(each => each.Action is LogAction)?.Name;
        List<XElement> parts =
            [new("condition", new XElement("name", name), new XElement("class", BuiltInClasses.XPath), draft.Parameters)];
        if (alarm is null)
        {
            alarm = "alarm".UnusedAmong(settings.Actions.Keys);
            parts.Add(new("action", new XElement("name", alarm), new XElement("class", BuiltInClasses.Alarm)));
        }

        parts.Add(new(
            "trigger",
            new XElement("name", name),
            ConfigSnippet.Optional("hosts", draft.Hosts.Selector?.Text),
            new XElement("condition", name),
            new XElement("action", alarm),
            ConfigSnippet.Optional("action", log)));

        // A new section would otherwise turn the default triggers off.
        return settings.HasOwnSection
            ? new(ConfigSnippet.TextOf(parts), "triggers")
            : new(ConfigSnippet.TextOf(new XElement("triggers", new XElement("defaults", true), parts)), "argus-config");
    }
}
