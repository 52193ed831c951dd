using Argus.Head.Platform.Web;

namespace Argus.Head.Operations.Overview;

internal static class ListLinks
{
    /// <summary>This request's query with some parameters changed or, for null, removed. It leads to the first page.</summary>
    public static string ListQuery(this HttpRequest request, params (string Name, string? Value)[] changes)
    {
        var kept = request.Query.Where(
            parameter => parameter.Key != "page" && !changes.Any(change => change.Name == parameter.Key))
            .SelectMany(parameter => parameter.Value.Select(value => (Name: parameter.Key, Value: value)));
        return HostAddress.Query([.. kept, .. changes]) is { Length: > 0 } query ? query : "?";
    }
}
