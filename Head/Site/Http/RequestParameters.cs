using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Site.Http;

internal static class RequestParameters
{
    extension(HttpContext context)
    {
        public DateTimeOffset Now => context.Service<TimeProvider>().GetUtcNow();

        public T Service<T>()
            where T : notnull => context.RequestServices.GetRequiredService<T>();
    }

    extension(HttpRequest request)
    {
        public QueryValues Parameters => new(name => request.Query[name]);

        public bool WantsPage => !request.Path.StartsWithSegments("/api")
            && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

        /// <summary>The possible readings of a name in the path or the query. See <see cref="HostAddress"/>.</summary>
        public string[] NamesIn(string parameter)
        {
            var segment = request.RouteValues[parameter] as string;
            var name = segment is null or HostAddress.Placeholder ? request.Parameters.Text(parameter) ?? segment : segment;

            // The server leaves an escaped slash as it is in a path.
            return name is null ? [] : [name, name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)];
        }

        /// <summary>The host that the route's {host} or the host parameter names.</summary>
        public MonitoredHost NamedHost => request.HttpContext.Service<HostRegistry>().Named(request.NamesIn("host"));
    }

    /// <exception cref="RequestException">No host has any of these names.</exception>
    public static MonitoredHost Named(this HostRegistry hosts, params string[] readings) => readings is [var name, ..]
        ? readings.Select(hosts.Find).FirstOrDefault(host => host is not null)
            ?? throw RequestException.NotFound($"No host named '{name.Shortened(255)}' has reported.")
        : throw RequestException.Invalid("The parameter host is missing.");
}
