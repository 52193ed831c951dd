using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

/// <summary>The model of a page that takes posted forms. A refused form is shown again, with the cause.</summary>
internal abstract class FormPage : SitePage
{
    protected Actor Actor => HttpContext.Actor;

    public string Field(string name) => Request.HasFormContentType ? Request.Form[name].ToString() : "";

    protected string? OptionalField(string name) => string.IsNullOrWhiteSpace(Field(name)) ? null : Field(name);

    protected long IdField(string name) =>
        long.TryParse(Field(name), out var id) ? id : throw RequestException.Invalid(name, Field(name), "a number");

    /// <param name="next">Where to go afterwards, from the Head's base address; null to show this page.</param>
    protected async Task<IActionResult> SubmitAsync(Func<Task> change, string? next = null) =>
        await TryAsync(change) && next is not null ? LocalRedirect(LinkWithin(next)) : Page();

    /// <summary>
    /// A link to a path taken from the request. One that would lead out of the Head links to the first page instead.
    /// </summary>
    protected string LinkWithin(string path) =>
        path is not ['/', ..] && !path.AsSpan().ContainsAnyExceptInRange('!', '~') && !path.Contains('\\')
            && !Uri.UnescapeDataString(path.Split('?', '#')[0]).Split('/').Contains("..")
            ? HttpContext.Link(path)
            : HttpContext.Link();
}
