using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Times;
using Argus.Head.Site.Tables;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Argus.Head.Site.Pages;

/// <summary>
/// The base of every page model. A model has its <see cref="AllowAttribute"/> on the class, takes its services in the
/// constructor, and gives the markup its data as properties.
/// </summary>
internal abstract class SitePage : PageModel
{
    public Caller Caller => HttpContext.Caller;

    public DateTimeOffset Now { get; private set; }

    /// <summary>On a page whose route names one.</summary>
    public MonitoredHost Host => field ??= Request.NamedHost;

    public bool MayOperate => Caller.May(AccessRule.Operate);

    public Paging Paging { get; protected set; } = new(Number: 1, Size: 1, Total: 0);

    /// <summary>Why the request was refused, or null. The page need not show it: see <see cref="Refusal"/>.</summary>
    public string? Error { get; private set; }

    /// <summary>For a page with the time control.</summary>
    protected virtual UsualRange UsualRange => UsualRange.Day;

    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var range = new PageRange(HttpContext, UsualRange);
        HttpContext.Features.Set(range);
        if (range.Pin() && Request.IsSafe())
        {
            context.Result = LocalRedirect($"{Request.PathBase}{Request.Path}{Request.QueryString}");
        }
        else if (await next() is { Exception: null, Result: PageResult })
        {
            Now = HttpContext.Now;
            await LoadAsync();
        }
    }

    /// <summary>Reads what the page shows. Unlike OnGet, it also runs when a posted form ends on this page.</summary>
    protected virtual void Load()
    {
    }

    /// <inheritdoc cref="Load"/>
    protected virtual Task LoadAsync()
    {
        Load();
        return Task.CompletedTask;
    }

    /// <summary>Shows a refusal on this page, with its status code, instead of on the error page.</summary>
    protected async Task<bool> TryAsync(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (RequestException refusal) when (!IsAboutRange(refusal))
        {
            Refuse(refusal);
            return false;
        }
        catch (LimitException limit)
        {
            limit.Mark(HttpContext);
            Refuse(new(limit.Kind, limit.Message));
            return false;
        }
    }

    protected void Refuse(RequestException refusal)
    {
        (Response.StatusCode, Error) = (refusal.Kind.Status(), refusal.Message);
        Refusal.Of(HttpContext).Add(new(refusal.Message, refusal.Field));
    }

    // The page is then made without it, and so still has its time control.
    private bool IsAboutRange(RequestException refusal) =>
        refusal.Field is "from" or "to" && Request.IsSafe() && Request.WantsPage;
}
