namespace Argus.Head.Site.Http;

/// <summary>Lets a route hear of the failures that <see cref="ErrorMiddleware"/> answers for it, with status and cause.</summary>
internal sealed record FailureObserver(Action<HttpContext, int, string> Observe);
