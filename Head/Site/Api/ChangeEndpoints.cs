using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>Removing and renaming. No form can send these methods, so another site cannot forge them.</summary>
internal static class ChangeEndpoints
{
    public static void MapChanges(this IEndpointRouteBuilder api)
    {
        const string Taken = "The name exists, and merge is not true.";
        var series = QueryParameter.RequiredText("datasource", "The series' name.");
        var host = api.MapGroup("").Allow(AccessRule.Operate);
        host.MapDelete("/hosts/{host}", (HttpContext context, HostChanges changes) =>
                changes.RemoveAsync(context.Actor, context.Request.NamedHost).ThenNoContent())
            .Describe("removeHost", "Remove a host with all its history");
        host.MapPatch("/hosts/{host}", RenameHostAsync)
            .Describe("renameHost", "Rename a host, or merge it into another").Takes<NewName>()
            .Fails(StatusCodes.Status409Conflict, Taken);
        host.MapDelete("/hosts/{host}/datasources", (HttpContext context, SeriesChanges changes) =>
                changes.RemoveAsync(context.Actor, context.Request.NamedHost, SeriesOf(context)).ThenNoContent())
            .Describe("removeDatasource", "Remove a series", series);
        host.MapPatch("/hosts/{host}/datasources", RenameSeriesAsync)
            .Describe("renameDatasource", "Rename a series, or merge it into another", series).Takes<NewName>()
            .Fails(StatusCodes.Status409Conflict, Taken);
    }

    private static async Task<Renamed> RenameHostAsync(
        HttpContext context, HostChanges changes, HostRegistry hosts, NameUses uses)
    {
        var host = context.Request.NamedHost;
        var name = await changes.RenameAsync(context.Actor, host, await ReadNameAsync(context.Request));
        return new(name, uses.Of(host.Identity, (hosts.Find(name) ?? host).Identity) is [_, ..] affected ? affected : null);
    }

    private static async Task<Renamed> RenameSeriesAsync(HttpContext context, SeriesChanges changes)
    {
        var (host, series) = (context.Request.NamedHost, SeriesOf(context));
        await changes.RequireAsync(host, series);
        return new(await changes.RenameAsync(context.Actor, host, series, await ReadNameAsync(context.Request)));
    }

    private static string SeriesOf(HttpContext context) => context.Request.Parameters.RequiredText("datasource");

    private static async Task<NewName> ReadNameAsync(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<NewName>(request.Body, JsonSerializerOptions.Web) ?? new(null);
        }
        catch (JsonException error)
        {
            throw RequestException.Invalid(
                $$"""The body must be JSON such as {"name": "web2", "merge": false}; it is wrong at {{error.Path}}.""");
        }
    }

    private sealed record Renamed(
        string Name,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        [property: Description("The settings, silences and tokens that choose the host under only one of its two names, if any.")]
        IReadOnlyList<string>? Affected = null);
}
