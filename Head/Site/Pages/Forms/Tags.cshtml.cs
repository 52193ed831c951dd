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
        Only is not null && string.Join(' ', Running.Get<TagSettings>().Of(Only.Identity)) is var given
            ? [("tags", given), ("shown", given)]
            : [];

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

    protected override IEnumerable<string> Review(Proposal proposal)
    {
        if (Fields.Hosts() is not { } chosen)
        {
            return [];
        }

        var (before, after) = (Running.Get<TagSettings>(), proposal.Config.Get<TagSettings>());
        var (all, anyCase) = (hosts.All.ToList(), StringComparer.OrdinalIgnoreCase);
        var others = HostSelector.Parse(string.Join(',', chosen.Written.Where(term => term[0] == '!')));
        var leftOut = all.FindAll(host => others?.Covers(host) == false);
        var warnings =
            from tag in TagForms.TagsIn(Fields.Line("tags") ?? "")
            from host in leftOut
            let isReported = host.ReportedTags.Contains(tag, anyCase)
            where isReported || before.Of(host.Identity).Except(after.Of(host.Identity), anyCase).Contains(tag, anyCase)
            group host by (tag, isReported) into alike
            select alike.Key.isReported
                ? $"The tag {alike.Key.tag} stays on {HostChoice.Listed(alike)}, since an Eye reports it."
                : $"This takes the tag {alike.Key.tag} away from {HostChoice.Listed(alike)}.";
        return [.. chosen.Unmatched(all), .. warnings];
    }
}
