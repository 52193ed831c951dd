using Argus.Head.Alerting.Delivery;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Argus.Head.Site.Api;

internal static class ActionEndpoints
{
    public static void MapActions(this IEndpointRouteBuilder api)
    {
        api.MapGet("/actions", (ListPage page, ActionStatuses actions) => page.Of(actions.List())).Allow(AccessRule.Read)
            .Describe("listActions", "List how each action is doing");
        api.MapPost("/actions/{name}/test", TestAsync).Allow(AccessRule.Operate)
            .Describe("testAction", "Send a test notice through an action")
            .Fails(StatusCodes.Status502BadGateway, "The action failed.");
    }

    private static async Task<NoContent> TestAsync(HttpContext context, ActionStatuses actions, AuditLog audit, string name)
    {
        // The server leaves an escaped slash as it is in a path.
        name = name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        var error = await actions.TestAsync(name, context.RequestAborted);
        await audit.RecordAsync(context.Actor, "action.test", name, error);
        return error is null ? TypedResults.NoContent() : throw new RequestException(FailureKind.Upstream, error);
    }
}
