using System.Xml.Linq;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Forms;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

[Allow(AccessRule.Admin)]
internal sealed class ChecksModel(HostRegistry hosts, AuditLog audit, TimeProvider time) : ConfigFormPage
{
    /// <summary>The host is null for the Head's own.</summary>
    public IEnumerable<(XElement Check, string? Host, string Line)> Checks =>
        from check in Saved.All("checks", "check")
        let line = CheckLine.Describe(check)
        select (check, line.Host, line.Line);

    protected override IEnumerable<(string, string?)> Defaults =>
        [("kind", CheckKind.Http.Word()), ("host", Request.Parameters.Text("host"))];

    protected override string Summary => $"added a check of {CheckForm.Read(Fields).Host}";

    protected override string Next => "config/checks?saved=true";

    public bool HasReported(string host) => hosts.Follow(host) is not null;

    protected override void Change(ConfigDraft draft) => CheckForm.Read(Fields).Add(draft);

    protected override async Task<(string, string?)> TryOutAsync(Proposal proposal)
    {
        var check = CheckForm.Read(Fields);
        var failure = await CheckLine.TryAsync(check.Words, proposal.Config.Folder, time, HttpContext.RequestAborted);
        await audit.RecordAsync(Actor, "check.test", check.Host, failure);
        return failure is null ? ("ok", "It is up. Nothing is saved yet.") : ("alarm", $"It is down: {failure}");
    }
}
