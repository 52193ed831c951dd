using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Operate)]
internal sealed class RenameModel(HostChanges hostChanges, SeriesChanges seriesChanges, NameUses uses) : FormPage
{
    /// <summary>The series to rename, or null to rename the host.</summary>
    public string? Series => Request.Parameters.Has("datasource") ? Request.Parameters.RequiredText("datasource") : null;

    /// <summary>What would not follow the host to every new name.</summary>
    public IReadOnlyList<string> Uses => field ??= Series is null ? uses.Of(Host) : [];

    public string? PostedName { get; private set; }

    public bool IsNameTaken => Response.StatusCode == StatusCodes.Status409Conflict;

    public async Task<IActionResult> OnPostAsync()
    {
        PostedName = Request.Form["name"];
        var (host, link) = (Host, "");
        var name = new NewName(PostedName, Request.Form.ContainsKey("merge"));
        return await TryAsync(async () => link = await RenameAsync(host, name)) ? LocalRedirect(link) : Page();
    }

    protected override Task LoadAsync() => Series is null ? Task.CompletedTask : seriesChanges.RequireAsync(Host, Series);

    /// <returns>The link to what was renamed.</returns>
    private async Task<string> RenameAsync(MonitoredHost host, NewName name)
    {
        if (Series is null)
        {
            return HttpContext.HostLink(await hostChanges.RenameAsync(Actor, host, name));
        }

        var renamed = await seriesChanges.RenameAsync(Actor, host, Series, name);
        return HttpContext.HostLink(host.Name, "/datasource", ("datasource", renamed));
    }
}
