using System.Xml.Linq;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

[Allow(AccessRule.Admin)]
internal sealed class ActionsModel(ActionRunner runner, AuditLog audit) : ConfigFormPage
{
    private string _name = "";

    public IEnumerable<XElement> Actions => Saved.All("triggers", "action")
        .Where(each => Triggers.Actions.GetValueOrDefault(each.TextOf("name") ?? "")?.ReachesPeople != false);

    public List<string> OwnTriggers => [.. Saved.All("triggers", "trigger").Select(each => each.TextOf("name")).OfType<string>()];

    public bool HasDefaultTriggers => Saved.HasDefaultTriggers;

    private TriggerSettings Triggers => Running.Get<TriggerSettings>();

    // A file with triggers of its own and none of the defaults probably means it. A trigger that tells nobody probably does not.
    protected override IEnumerable<(string, string?)> Defaults =>
    [
        ("kind", ActionKind.Mail.Word()),
        ("defaults", HasDefaultTriggers || OwnTriggers.Count == 0 ? "on" : null),
        .. OwnTriggers.Where(name => Triggers.Triggers.GetValueOrDefault(name)?.Actions.Any(each => each.ReachesPeople) == false)
            .Select(name => ("trigger", (string?)name)),
    ];

    protected override string Summary => $"added the action {_name}";

    protected override string Next => "config/actions?saved=true";

    public int UsesOf(XElement action) =>
        Triggers.Triggers.Values.Count(trigger => trigger.Recipients.Items.Contains(action.TextOf("name")));

    protected override void Change(ConfigDraft draft)
    {
        _name = ActionForm.NameOf(Fields, Triggers);
        ActionForm.Add(draft, Fields, Triggers);
    }

    protected override async Task<(string, string?)> TryOutAsync(Proposal proposal)
    {
        var action = proposal.Config.Get<TriggerSettings>().Actions[_name];
        var failure = await runner.RunAsync(action, [TestNotice.Of(_name, HttpContext.Now)], HttpContext.RequestAborted);
        await audit.RecordAsync(Actor, "action.test", _name, failure?.Cause);
        return failure is null
            ? ("ok", "The test was delivered. Nothing is saved yet.")
            : ("alarm", $"The test could not be delivered: {failure.Cause}");
    }
}
