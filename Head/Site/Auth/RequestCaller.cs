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

        Array.ForEach(request.NamesIn("host"), visible.Require);
        return [request.NamedHost.Id];
    }
}
