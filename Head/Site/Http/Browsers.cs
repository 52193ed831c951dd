namespace Argus.Head.Site.Http;

internal static class Browsers
{
    /// <summary>A page's CSV begins with a byte order mark, which Excel needs. The API's has none, for scripts.</summary>
    public static bool IsForSpreadsheets(this HttpRequest request) => !request.Path.StartsWithSegments("/api");

    public static bool WantsPage(this HttpRequest request) =>
        !request.Path.StartsWithSegments("/api")
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
}
