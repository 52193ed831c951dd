using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Http;

namespace Argus.Head.Platform.Access;

internal static class RequestedHosts
{
    extension(HttpRequest request)
    {
        public HostFilter VisibleHosts => Caller.Of(request.HttpContext).Hosts;
    }

    /// <summary>The ids of the host that the query names, or else of all that the caller may see. Null for all.</summary>
    public static List<long>? Asked(this HostRegistry hosts, HttpRequest request)
    {
        var visible = request.VisibleHosts;
        if (request.Parameters.Text("host") is null)
        {
            return visible.IsLimited ? [.. visible.Of(hosts).Select(host => host.Id)] : null;
        }

        Array.ForEach(request.NamesIn("host"), visible.Require);
        return [hosts.Named(request).Id];
    }
}
