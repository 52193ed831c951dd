using System.Xml.Linq;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

/// <summary>Gives a tag to many hosts, or, if the URL names a host, sets the tags that the Head gives to that one.</summary>
[Allow(AccessRule.Admin)]
internal sealed class TagsModel(HostRegistry hosts) : ConfigFormPage
{
    public MonitoredHost? Only { get; private set; }

    public IEnumerable<XElement> Rules => Saved.All("tags", "tag");

    protected override IEnumerable<(string, string?)> Defaults =>
        Only is null ? [] : [("tags", string.Join(' ', Running.Get<TagSettings>().Of(Only.Identity)))];

    protected override string Summary => Only is null
        ? $"tagged {Fields.Line("hosts")} with {Fields.Line("tags")}"
        : $"changed the tags of {Only.Name}";

    protected override string Next => Only is null ? "config/tags?saved=true" : HostAddress.PathOf(Only.Name, "");

    protected override void RequireSubject() => Only = Request.Parameters.Text("host") is null ? null : Host;

    protected override void Change(ConfigDraft draft)
    {
        if (Only is null)
        {
            TagForms.Give(draft, Fields);
        }
        else
        {
            TagForms.SetOn(draft, Only.Identity, Fields);
        }
    }

    protected override IEnumerable<string> Review(Proposal proposal) => Fields.Hosts()?.Unmatched([.. hosts.All]) ?? [];
}
