using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Auth;

/// <summary>Who makes a request, as <see cref="AccessMiddleware"/> found, and which hosts they may see.</summary>
internal static class RequestCaller
{
    extension(HttpContext context)
    {
        public Caller Caller => context.Features.Get<Caller>() ?? Caller.Anonymous;

        public Actor Actor => Actor.Of(context.Caller, context.Connection.RemoteIpAddress);
    }

    extension(HttpRequest request)
    {
        public HostFilter VisibleHosts => request.HttpContext.Caller.Hosts;

        /// <summary>The host that the route's {host} or the host parameter names.</summary>
        public MonitoredHost NamedHost => request.HostNamed(request.NamesIn("host"));
    }

    /// <summary>
    /// A former name counts only where a route reads or writes settings, so that a repeated removal cannot hit a renamed host.
    /// </summary>
    /// <exception cref="RequestException">There is no such host, or the caller may not see it.</exception>
    public static MonitoredHost HostNamed(this HttpRequest request, params string[] readings)
    {
        var name = readings.FirstOrDefault() ?? throw RequestException.Invalid("The parameter host is missing.");
        if (request.FindHost(readings) is { } host)
        {
            return host;
        }

        Array.ForEach(readings, request.VisibleHosts.Require);
        throw RequestException.NotFound($"No host named '{name.Shortened(255)}' has reported.");
    }

    /// <summary>Null also for a host that the caller may not see under its present name.</summary>
    public static MonitoredHost? FindHost(this HttpRequest request, string[] readings)
    {
        var hosts = request.HttpContext.Service<HostRegistry>();
        var follows = request.HttpContext.GetEndpoint()?.Metadata.GetMetadata<AllowAttribute>()?.Rule
            is AccessRule.Read or AccessRule.Feed || request.Path.StartsWithSegments("/config");
        var found = readings.Select(hosts.Find).Concat(follows ? readings.Select(hosts.Follow) : [])
            .FirstOrDefault(host => host is not null);
        return found is not null && request.VisibleHosts.Covers(found.Name) ? found : null;
    }

    /// <summary>The ids of the host that the query names, or else of all that the caller may see. Null for all.</summary>
    public static List<long>? RequestedHostIds(this HttpRequest request)
    {
        var visible = request.VisibleHosts;
        if (request.Parameters.Text("host") is null)
        {
            var hosts = request.HttpContext.Service<HostRegistry>();
            return visible.IsLimited ? [.. hosts.VisibleTo(visible).Select(host => host.Id)] : null;
        }

        try
        {
            return [request.NamedHost.Id];
        }
        catch (RequestException missing) when (missing.Kind == FailureKind.NotFound)
        {
            // The host only narrows a list, so a page can do without it.
            throw missing.At("host");
        }
    }
}
