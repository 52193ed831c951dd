namespace Argus.Head.Site.Http;

internal static class Browsers
{
    public static bool WantsPage(this HttpRequest request) =>
        !request.Path.StartsWithSegments("/api")
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
}
