namespace Argus.Head.Site.Http;

internal static class SecurityHeaders
{
    private const string PagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    // A report may hold XHTML with scripts, which a browser runs when it shows the raw XML. Its own XML viewer needs the styles.
    private const string DataPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";

    public static void UseSecurityHeaders(this IApplicationBuilder app) => app.Use((context, next) =>
    {
        context.Response.OnStarting(AddTo, context.Response);
        return next(context);
    });

    private static Task AddTo(object state)
    {
        var response = (HttpResponse)state;
        var isPage = response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true;
        response.Headers.ContentSecurityPolicy = isPage ? PagePolicy : DataPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "same-origin";
        return Task.CompletedTask;
    }
}
