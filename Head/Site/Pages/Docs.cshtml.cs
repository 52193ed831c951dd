using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Manual;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class DocsModel : SitePage
{
    public ManualPage Shown { get; private set; } = ManualPages.Index;

    /// <summary>What to search for, or null to show the page.</summary>
    public string? Query { get; private set; }

    protected override void Load()
    {
        var (name, search) = (RouteData.Values["name"] as string, Request.Parameters.Text("q"));
        Shown = ManualPages.Find(name ?? ManualPages.Index.Name)
            ?? throw RequestException.NotFound($"The manual has no page named '{name!.Shortened(60)}'.");
        Query = search?.Trim().NullIfEmpty();
        if (Query?.Length > ManualSearch.MaxQueryLength)
        {
            throw RequestException.Invalid("q", Query, $"at most {ManualSearch.MaxQueryLength} characters");
        }
    }

    /// <summary>The group of the page that is shown. The index belongs to none, and opens the first.</summary>
    public bool IsOpen(ManualGroup group) =>
        Shown == ManualPages.Index ? group == ManualPages.Contents[0] : group.Pages.Contains(Shown);
}
