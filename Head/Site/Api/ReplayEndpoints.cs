using System.ComponentModel;
using Argus.Head.Alerting.History;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class ReplayEndpoints
{
    public static void MapReplay(this IEndpointRouteBuilder api) =>
        api.MapPost("/config/replay", ReplayAsync).Allow(AccessRule.Admin)
        .Describe(
            "replayTrigger",
            "List when a trigger on history would have fired",
            QueryParameter.Text("trigger", "By default the last that has a condition on history."),
            QueryParameter.Text("host", "By default all hosts."),
            QueryParameter.Instant("from", $"The start; by default {EditorReplay.DefaultFrom}."))
        .WithDescription(
            "The body is a configuration, which is not saved. Without one, the file is used. A replay stops after 20 seconds.")
        .WithMetadata(new RequestContent("application/xml", typeof(string), IsOptional: true)).Produces<ReplayJson>()
        .Fails(StatusCodes.Status422UnprocessableEntity, "The configuration has errors, which problems lists.");

    private static async Task<IResult> ReplayAsync(HttpRequest request, ConfigEditor editor, EditorReplay replay)
    {
        var text = await ConfigEndpoints.ReadAsync(request) is { Length: > 0 } draft ? draft : editor.Read().Text;
        if (editor.Check(text) is { Outcome: EditOutcome.Invalid } refused)
        {
            return ConfigEndpoints.Answer(refused);
        }

        var (result, error) = await replay.RunAsync(text, request.Parameters.Text, request.HttpContext.RequestAborted);
        if (result is null)
        {
            throw RequestException.Invalid($"Nothing was replayed: {error}.");
        }

        return Results.Ok(new ReplayJson(
            result.Request.Trigger, result.Request.From, result.Request.To, result.Summary, result.StoppedAt,
            result.Alerts.Select(
                alert => new ReplayedAlertJson(alert.Host, alert.Key, alert.RaisedInfo!, alert.Raised!.Value, alert.Cleared))));
    }

    private sealed record ReplayJson(
        string Trigger, DateTimeOffset From, DateTimeOffset To, string Summary,
        [Description("The host that it had come to when its time ran out; null if it finished.")] string? StoppedAt,
        IEnumerable<ReplayedAlertJson> Alerts);

    private sealed record ReplayedAlertJson(string Host, string Key, string Info, DateTimeOffset Raised, DateTimeOffset? Cleared);
}
