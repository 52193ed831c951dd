using System.ComponentModel;
using Argus.Head.Alerting.History;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class ConfigEndpoints
{
    private const int MaxBytes = 4 << 20;

    public static void MapConfig(this IEndpointRouteBuilder api)
    {
        const string XmlType = "application/xml";
        const string HasErrors = "The text has errors, which problems lists.";
        var config = api.MapGroup("").Allow(AccessRule.Admin);
        config.MapGet("/config", (HttpResponse response, ConfigEditor editor) => Xml(response, editor.Read()))
            .Describe("readConfig", "Read the configuration file, secrets and all").Answers(XmlType)
            .WithMetadata(new ResponseHeader("ETag", "Its version, for If-Match."));
        config.MapPut("/config", SaveAsync).Describe("saveConfig", "Save the configuration file, and put it in force")
            .Takes(XmlType).Produces<CheckedConfig>()
            .WithMetadata(
                new RequestHeader("If-Match", "The ETag of the text that was edited, or * to replace any.", IsRequired: true))
            .Fails(StatusCodes.Status409Conflict, "The file is read-only.")
            .Fails(StatusCodes.Status412PreconditionFailed, "The file has changed meanwhile.")
            .Fails(StatusCodes.Status422UnprocessableEntity, HasErrors);
        config.MapPost("/config/check", async (HttpRequest request, ConfigEditor editor) =>
                Answer(await editor.PreviewAsync(await ReadAsync(request))))
            .Describe("checkConfig", "Check a configuration, and say what saving it would end")
            .Takes(XmlType).Produces<CheckedConfig>()
            .Fails(StatusCodes.Status422UnprocessableEntity, HasErrors);
        config.MapGet("/config/versions", (ListPage page, ConfigHistory history) => page.Of(history.List()))
            .Describe("listConfigVersions", "List the files that the editor has replaced");
        config.MapGet("/config/versions/{id}", (HttpResponse response, int id, ConfigHistory history) =>
                Xml(response, history.Read(id)))
            .Describe("readConfigVersion", "Read a file that the editor has replaced").Answers(XmlType);
        config.MapPost("/config/replay", ReplayAsync).Describe(
                "replayTrigger",
                "List when a trigger on history would have fired",
                QueryParameter.Text("trigger", "By default the last that has a condition on history."),
                QueryParameter.Text("host", "By default all hosts."),
                QueryParameter.Instant("from", $"The start; by default {EditorReplay.DefaultFrom}."),
                QueryParameter.Instant("to", "The end; by default now."))
            .WithDescription("The body is a configuration, which is not saved. Without one, the file is used. "
                + "A replay stops after 20 seconds.")
            .WithMetadata(new RequestContent(XmlType, typeof(string), IsOptional: true)).Produces<ReplayJson>()
            .Fails(StatusCodes.Status422UnprocessableEntity, "The configuration has errors, which problems lists.");
    }

    private static IResult Xml(HttpResponse response, ConfigText file)
    {
        response.Headers.ETag = $"\"{file.Version}\"";
        response.Headers.CacheControl = "no-store";
        return Results.Text(file.Text, "application/xml; charset=utf-8");
    }

    private static async Task<IResult> SaveAsync(HttpContext context, ConfigEditor editor)
    {
        var basedOn = context.Request.Headers.IfMatch.ToString() switch
        {
            "" => throw new RequestException(
                FailureKind.VersionRequired,
                "If-Match must hold the ETag of the configuration that you edited, or * to replace any."),
            "*" => editor.Read().Version,

            // A proxy that compresses makes the tag weak.
            var tag => tag.Replace("W/", "", StringComparison.Ordinal).Trim('"'),
        };

        // A script cannot be asked to confirm. It may call /config/check first.
        return Answer(await editor.SaveAsync(context.Actor, await ReadAsync(context.Request), basedOn, hasConsent: true));
    }

    private static async Task<IResult> ReplayAsync(HttpRequest request, ConfigEditor editor, EditorReplay replay)
    {
        var text = await ReadAsync(request) is { Length: > 0 } draft ? draft : editor.Read().Text;
        if (editor.Check(text) is { Outcome: EditOutcome.Invalid } refused)
        {
            return Answer(refused);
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

    private static async Task<string> ReadAsync(HttpRequest request)
    {
        var body = await request.BodyReader.ReadAtLeastAsync(MaxBytes + 1, request.HttpContext.RequestAborted);
        var bytes = body.Buffer.Length > MaxBytes ? null : System.Buffers.BuffersExtensions.ToArray(body.Buffer);
        request.BodyReader.AdvanceTo(body.Buffer.End);
        return new ConfigText(bytes
            ?? throw new RequestException(FailureKind.TooLarge, "A configuration may have up to 4 MiB.")).Text;
    }

    private static IResult Answer(EditResult result)
    {
        var problems = result.Problems.Select(ConfigProblemJson.Of);
        return result.Outcome.Status() == StatusCodes.Status200OK
            ? Results.Ok(new CheckedConfig(result.Version, problems, result.Impact))
            : Results.Problem(result.Message, statusCode: result.Outcome.Status(),
                extensions: new Dictionary<string, object?> { ["problems"] = problems });
    }

    private sealed record CheckedConfig(
        string Version,
        IEnumerable<ConfigProblemJson> Problems,
        [property: Description("What saving the text would end, or has ended.")] ConfigImpact Ends);

    private sealed record ReplayJson(
        string Trigger, DateTimeOffset From, DateTimeOffset To, string Summary,
        [Description("The host that it had come to when its time ran out; null if it finished.")] string? StoppedAt,
        IEnumerable<ReplayedAlertJson> Alerts);

    private sealed record ReplayedAlertJson(string Host, string Key, string Info, DateTimeOffset Raised, DateTimeOffset? Cleared);
}
