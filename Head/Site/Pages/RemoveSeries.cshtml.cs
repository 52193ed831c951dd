using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Operate)]
internal sealed class RemoveSeriesModel(SeriesChanges changes) : FormPage
{
    public string Series => Request.Parameters.RequiredText("datasource");

    public async Task<IActionResult> OnPostAsync()
    {
        await changes.RemoveAsync(Actor, Host, Series);
        return LocalRedirect(HttpContext.HostLink(Host.Name));
    }

    protected override Task LoadAsync() => changes.RequireAsync(Host, Series);
}
