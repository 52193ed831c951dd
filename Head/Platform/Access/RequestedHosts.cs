using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Web;

namespace Argus.Head.Platform.Access;

internal static class RequestedHosts
{
    /// <summary>The ids of the host that the query names, or else of all that the caller may see. Null for all.</summary>
    public static List<long>? Asked(this HostRegistry hosts, HttpRequest request)
    {
        var visible = Caller.Of(request.HttpContext).Hosts;
        if (request.Query.Text("host") is null)
        {
            return visible.IsLimited ? [.. visible.Of(hosts).Select(host => host.Id)] : null;
        }

        Array.ForEach(HostAddress.Candidates(request), visible.Require);
        return [hosts.Named(request).Id];
    }
}
