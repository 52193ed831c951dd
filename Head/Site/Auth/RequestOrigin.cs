using System.Net;

namespace Argus.Head.Site.Auth;

internal static class RequestOrigin
{
    // ASP.NET Core renames the X-Forwarded headers that it has applied to X-Original.
    private static readonly string[] ForwardingPrefixes = ["Forwarded", "X-Forwarded", "X-Original-"];
    private static readonly string[] ForwardingHeaders =
        ["Via", "X-Real-IP", "X-Client-IP", "True-Client-IP", "CF-Connecting-IP"];

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public static bool IsForwarded(this HttpRequest request) => request.Headers.Keys.Any(name =>
        ForwardingHeaders.Contains(name, StringComparer.OrdinalIgnoreCase)
        || ForwardingPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Whether a browser sent it on behalf of another site, or of another port of this one.</summary>
    public static bool IsCrossOrigin(this HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [not ("same-origin" or "none"), ..]
        || (request.Headers.Origin is [var origin, ..]
            && !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase));

    public static bool IsSafe(this HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
}
