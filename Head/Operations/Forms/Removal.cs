using System.Xml.Linq;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>Takes out what a form can add, with whatever would otherwise be left naming it or unused.</summary>
internal static class Removal
{
    private static readonly (string Section, string Name)[] Removable =
    [
        ("dashboards", "dashboard"), ("triggers", "action"), ("triggers", "trigger"), ("triggers", "override"),
        ("checks", "check"), ("tags", "tag"),
    ];

    /// <exception cref="RequestException">It is gone, or has changed.</exception>
    public static XElement Find(ConfigDraft draft, string id) =>
        Removable.SelectMany(kind => draft.All(kind.Section, kind.Name)).FirstOrDefault(each => each.Id == id)
        ?? throw RequestException.NotFound("That part of the configuration has been changed or removed meanwhile.");

    public static void Remove(ConfigDraft draft, XElement part)
    {
        var (section, name) = (part.Parent!, part.TextOf("name") ?? "");
        switch (part.Name.LocalName)
        {
            case "action" when name is not ("alarm" or "log") || !draft.HasDefaultTriggers:
                RemoveUses(draft, section, name);
                break;
            case "trigger":
                RemoveDependents(section, part, name);
                break;
        }

        ConfigDraft.Remove(part);
    }

    private static void RemoveUses(ConfigDraft draft, XElement section, string action)
    {
        if (section.Naming("default-action", action).Any() && draft.HasDefaultTriggers)
        {
            draft.KeepDefaultTriggers();
        }

        section.Naming("default-action", action).Concat(Users(section).SelectMany(user => user.Naming("action", action)))
            .ToList().ForEach(ConfigDraft.Remove);
    }

    private static void RemoveDependents(XElement section, XElement trigger, string name)
    {
        foreach (var use in section.Elements("override").SelectMany(each => each.Naming("trigger", name)).ToList())
        {
            ConfigDraft.Remove(use.Parent!.Elements("trigger").Count() == 1 ? use.Parent : use);
        }

        var stillUsed = Users(section).Where(user => user != trigger).SelectMany(ConditionsOf).ToHashSet();
        var unused = ConditionsOf(trigger).Except(stillUsed).ToHashSet();
        section.Elements("condition").Where(each => unused.Contains(each.TextOf("name") ?? ""))
            .ToList().ForEach(ConfigDraft.Remove);
    }

    private static IEnumerable<XElement> Users(XElement section) =>
        section.Elements("trigger").Concat(section.Elements("override"));

    private static IEnumerable<string> ConditionsOf(XElement user) =>
        user.Elements("condition").Concat(user.Elements("keep-while")).Select(each => each.Value.Trim());
}
