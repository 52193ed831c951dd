namespace Argus.Head.Site.Http;

/// <summary>
/// A request's body that the handler reads itself. Unlike the framework's Accepts, it does not narrow the route.
/// </summary>
internal sealed record RequestContent(string ContentType, Type Type, bool IsOptional = false);

internal sealed record RequestHeader(string Name, string Meaning, bool IsRequired);

internal sealed record ResponseHeader(string Name, string Meaning);

internal sealed record ExpectedFailure(int Status, string Meaning);

/// <summary>
/// Tells the OpenAPI document what a handler's signature cannot. A handler that returns a record, a list of them or one of
/// TypedResults needs only <see cref="Describe"/>; one that returns a bare IResult adds <c>Produces&lt;T&gt;()</c> or
/// <see cref="Answers"/>.
/// </summary>
internal static class RouteDescriptions
{
    /// <param name="name">Generated clients call the operation by it, so it must never change: "listHosts".</param>
    /// <param name="summary">One line, in the imperative: "List the hosts".</param>
    /// <param name="query">Without limit and offset, which a <see cref="ListPage"/> describes.</param>
    public static RouteHandlerBuilder Describe(
        this RouteHandlerBuilder route, string name, string summary, params QueryParameter[] query) =>
        route.WithName(name).WithSummary(summary).WithMetadata(query);

    /// <summary>A 200 whose body is text or an image.</summary>
    public static RouteHandlerBuilder Answers(this RouteHandlerBuilder route, string contentType) =>
        route.Produces<string>(StatusCodes.Status200OK, contentType);

    /// <summary>A failure of this route's own, which a client may want to tell from the rest.</summary>
    public static RouteHandlerBuilder Fails(this RouteHandlerBuilder route, int status, string meaning) =>
        route.WithMetadata(new ExpectedFailure(status, meaning));

    public static RouteHandlerBuilder Takes(this RouteHandlerBuilder route, string contentType) =>
        route.WithMetadata(new RequestContent(contentType, typeof(string)));

    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route) =>
        route.WithMetadata(new RequestContent("application/json", typeof(T)));
}
