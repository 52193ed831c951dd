using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Site.Http;

/// <summary>Reads what a request's URL names.</summary>
internal static class RequestParameters
{
    extension(HttpRequest request)
    {
        /// <summary>The query, in the form that the features read.</summary>
        public QueryValues Parameters => new(name => request.Query[name]);

        /// <summary>The possible readings of a name in the path or the query. See <see cref="HostAddress"/>.</summary>
        public string[] NamesIn(string parameter)
        {
            var segment = request.RouteValues[parameter] as string;
            var name = segment is null or HostAddress.Placeholder ? request.Parameters.Text(parameter) ?? segment : segment;

            // The server leaves an escaped slash as it is in a path.
            return name is null ? [] : [name, name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)];
        }
    }

    /// <summary>The host that the route's {host} or the host parameter names.</summary>
    /// <exception cref="RequestException">There is none.</exception>
    public static MonitoredHost Named(this HostRegistry hosts, HttpRequest request)
    {
        var names = request.NamesIn("host");
        if (names.Length == 0)
        {
            throw RequestException.Invalid("The parameter host is missing.");
        }

        return names.Select(hosts.Find).FirstOrDefault(host => host is not null)
            ?? throw RequestException.NotFound($"No host named '{names[0].Shortened(255)}' has reported.");
    }
}
