using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Operate)]
internal sealed class RemoveHostModel(HostChanges changes) : FormPage
{
    public async Task<IActionResult> OnPostAsync()
    {
        await changes.RemoveAsync(Actor, Host);
        return LocalRedirect(HttpContext.Link());
    }
}
