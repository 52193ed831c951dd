using System.Net;

namespace Argus.Head.Site.Http;

/// <summary>
/// Shows a request as its client made it. Unlike ASP.NET's own middleware this follows a reloaded configuration, and it leaves
/// the forwarding headers in place, because they are what keeps a proxied request out of local mode.
/// </summary>
internal sealed class ReverseProxy(RequestDelegate next, RunningConfig config)
{
    public Task InvokeAsync(HttpContext context)
    {
        var (address, proxies) = (config.Get<PublicAddress>(), config.Get<TrustedProxies>());
        var isTrusted = proxies.Include(context.Connection.RemoteIpAddress);
        if (isTrusted)
        {
            ApplyForwardedHeaders(context, proxies);
        }

        // Marks the request as proxied, since a proxy need not add any header. By default nginx adds none.
        if (isTrusted || address.Url is { IsLoopback: false })
        {
            context.Request.Headers.TryAdd("Forwarded", "for=unknown");
        }

        EnterSubPath(context.Request, PathString.FromUriComponent(address.SubPath));
        return next(context);
    }

    private static void ApplyForwardedHeaders(HttpContext context, TrustedProxies proxies)
    {
        var (request, connection) = (context.Request, context.Connection);

        // Each proxy appends its own peer. All before the first untrusted one is the client's own claim.
        foreach (var hop in Enumerable.Reverse(request.Headers.GetCommaSeparatedValues("X-Forwarded-For")))
        {
            if (!proxies.Include(connection.RemoteIpAddress) || !IPEndPoint.TryParse(hop, out var peer))
            {
                break;
            }

            (connection.RemoteIpAddress, connection.RemotePort) = (peer.Address, peer.Port);
        }

        if (request.Headers.GetCommaSeparatedValues("X-Forwarded-Proto") is [.., ("http" or "https") and var scheme])
        {
            request.Scheme = scheme;
        }

        if (request.Headers.GetCommaSeparatedValues("X-Forwarded-Host") is [.., var host]
            && Uri.TryCreate($"{request.Scheme}://{host}", UriKind.Absolute, out var origin)
            && origin is { PathAndQuery: "/", UserInfo: "" })
        {
            request.Host = new(origin.Authority);
        }
    }

    private static void EnterSubPath(HttpRequest request, PathString subPath)
    {
        if (!subPath.HasValue)
        {
            return;
        }

        var isStripped = request.Headers["X-Forwarded-Prefix"].ToString().TrimEnd('/') == subPath.ToUriComponent();
        if (!isStripped && request.Path.StartsWithSegments(subPath, out var rest))
        {
            request.Path = rest.HasValue ? rest : "/";
        }

        request.PathBase = subPath;
    }
}
