using System.Xml.Linq;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Operations.Forms;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

/// <summary>Removes the part of the configuration that the URL names by its id.</summary>
[Allow(AccessRule.Admin)]
internal sealed class RemoveModel : ConfigFormPage
{
    private XElement _part = null!;

    public string What => _part.Name.LocalName switch
    {
        "override" => $"an override of {_part.TextOf("trigger")}",
        "check" => $"a check of {CheckLine.Describe(_part).Host ?? "the Head's own host"}",
        var kind => $"the {kind} {_part.TextOf("name")}",
    };

    public string? Advice => _part.Name == "check"
        ? "A host that is left with no check and no Eye turns stale. Remove it on its own page."
        : null;

    protected override string Summary => $"removed {What}";

    protected override string Next => _part.Name.LocalName switch
    {
        "dashboard" => "dashboards",
        "override" => "config/triggers?saved=true",
        var kind => $"config/{kind}s?saved=true",
    };

    private string Id => Request.Parameters.RequiredText("id");

    protected override void RequireSubject() => _part = Removal.Find(Forms.Open(), Id);

    protected override void Change(ConfigDraft draft) => Removal.Remove(draft, Removal.Find(draft, Id));

    protected override IEnumerable<string> Review(Proposal proposal)
    {
        var after = proposal.Config.Get<TriggerSettings>().Triggers;
        var unheard = Running.Get<TriggerSettings>().Triggers.Values
            .Where(trigger => IsHeard(trigger) && after.TryGetValue(trigger.Name, out var left) && !IsHeard(left))
            .Select(trigger => trigger.Name).ToList();
        return unheard.Count == 0 ? [] : [$"Nobody would be told any more of {string.Join(", ", unheard)}."];

        static bool IsHeard(Trigger trigger) => trigger.Actions.Any(each => each.ReachesPeople);
    }
}
