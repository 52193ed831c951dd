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
    }
}
