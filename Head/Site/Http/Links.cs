namespace Argus.Head.Site.Http;

/// <summary>Turns paths that are relative to the Head's base address into links. A view writes a fixed one as ~/path.</summary>
internal static class Links
{
    public static string Link(this HttpContext context, string path = "", params (string Name, string? Value)[] query) =>
        $"{context.Request.PathBase}/{path}{QueryValues.Encode(query)}";

    public static string HostLink(
        this HttpContext context, string host, string suffix = "", params (string Name, string? Value)[] query) =>
        context.Link(HostAddress.PathOf(host, suffix, query));

    /// <summary>This request's query with one parameter changed.</summary>
    public static string QueryWith(this HttpRequest request, string name, string value) =>
        QueryString.Create(request.Query.Where(parameter => !parameter.Key.Equals(name, StringComparison.OrdinalIgnoreCase)))
            .Add(name, value).ToUriComponent();

    /// <summary>This request's query with some parameters changed or, for null, removed. It leads to the first page.</summary>
    public static string ListQuery(this HttpRequest request, params (string Name, string? Value)[] changes)
    {
        var kept = request.Query
            .Where(parameter => parameter.Key != "page" && !changes.Any(change => change.Name == parameter.Key))
            .SelectMany(parameter => parameter.Value.Select(value => (Name: parameter.Key, Value: value)));
        return QueryValues.Encode([.. kept, .. changes]) is { Length: > 0 } query ? query : "?";
    }

    /// <summary>For links that are read away from the Head, as a feed's are.</summary>
    public static Uri AbsoluteLink(this HttpContext context, string path = "")
    {
        var host = context.Request.Host.HasValue ? context.Request.Host : new("localhost");
        return context.Service<RunningConfig>().Get<PublicAddress>().Link(path)
            ?? new($"{context.Request.Scheme}://{host}{context.Link(path)}");
    }
}
