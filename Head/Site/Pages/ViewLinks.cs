using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Routing;

namespace Argus.Head.Site.Pages;

/// <summary>Resolves ~/ in views. ASP.NET's own helper would leave the Head's sub-path unescaped.</summary>
internal sealed class ViewLinks : IUrlHelperFactory
{
    public IUrlHelper GetUrlHelper(ActionContext context) => new Helper(context);

    private sealed class Helper(ActionContext context) : UrlHelper(context)
    {
        public override string? Content(string? contentPath) =>
            contentPath is ['~', '/', .. var rest] ? HttpContext.Link(rest) : contentPath;
    }
}
