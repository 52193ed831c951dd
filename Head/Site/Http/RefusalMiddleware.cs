namespace Argus.Head.Site.Http;

/// <summary>Counts requests that ended at a limit, and reports that were turned away, by whichever part of the Head.</summary>
internal sealed class RefusalMiddleware(RequestDelegate next, RefusalCounters refusals)
{
    public async Task InvokeAsync(HttpContext context)
    {
        await next(context);
        if (context.Response.StatusCode >= 400 && (context.Features.Get<Limit>()?.Name ?? ReportCause(context)) is { } cause)
        {
            refusals.Count(cause);
        }
    }

    private static string? ReportCause(HttpContext context) =>
        context.Request.Path != "/store" ? null : context.Response.StatusCode switch
        {
            StatusCodes.Status400BadRequest => RefusalCounters.Invalid,
            StatusCodes.Status401Unauthorized => RefusalCounters.Unauthorized,
            StatusCodes.Status403Forbidden => RefusalCounters.Forbidden,
            StatusCodes.Status408RequestTimeout => Limit.UploadTime.Name,
            StatusCodes.Status503ServiceUnavailable => RefusalCounters.Storage,
            _ => null,
        };
}
