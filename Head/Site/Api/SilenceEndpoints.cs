using System.ComponentModel;
using Argus.Head.Alerting.Silences;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Argus.Head.Site.Api;

internal static class SilenceEndpoints
{
    public static void MapSilences(this IEndpointRouteBuilder api)
    {
        api.MapGet("/silences", ListAsync).Allow(AccessRule.Read)
            .Describe("listSilences", "List the silences and maintenance windows that are not over");
        api.MapPost("/silences", AddAsync).Allow(AccessRule.Operate)
            .Describe("addSilence", "Add a silence or a maintenance window");
        api.MapDelete("/silences/{id:long}", (HttpContext context, SilenceStore silences, long id) =>
            silences.RemoveAsync(context.Actor, id).ThenNoContent())
            .Allow(AccessRule.Operate).Describe("removeSilence", "Remove a silence");
    }

    private static async Task<List<SilenceJson>> ListAsync(
        ListPage page, SilenceStore silences, SilenceLinter linter, TimeProvider time)
    {
        List<SilenceJson> list = [];
        foreach (var (silence, _) in page.Of(silences.Planned(time.GetUtcNow())))
        {
            list.Add(await JsonAsync(silence, linter, time));
        }

        return list;
    }

    private static async Task<Created<SilenceJson>> AddAsync(
        HttpContext context, SilenceStore silences, SilenceLinter linter, TimeProvider time, SilenceRequest body) =>
        TypedResults.Created((string?)null, await JsonAsync(await silences.AddAsync(context.Actor, body), linter, time));

    private static async Task<SilenceJson> JsonAsync(Silence silence, SilenceLinter linter, TimeProvider time)
    {
        var now = time.GetUtcNow();
        var (recurrence, next) = (silence.Recurrence, silence.Next(now));
        return new(
            silence.Id, silence.Hosts.Text, silence.Trigger, silence.Item?.Glob, silence.Note, silence.By, silence.Start,
            silence.End, silence.Zone.Id,
            recurrence?.Days.Text, Clock(recurrence?.At), Clock(recurrence?.Until),
            recurrence?.Duration is { } length ? $"{(long)length.TotalSeconds}s" : null,
            next?.Start <= now, next, await linter.WarningsOfAsync(silence));
    }

    private static string? Clock(TimeOnly? time) => time?.ToString("HH:mm", CultureInfo.InvariantCulture);

    private sealed record SilenceJson(
        long Id, string Hosts, string? Trigger, string? Item, string Note, string By, DateTimeOffset Start,
        DateTimeOffset? End, string Zone, string? Days, string? At, string? Until, string? Duration, bool Active,
        SilenceWindow? Next, [Description("One for each of its terms that matches nothing now.")] IEnumerable<string> Warnings);
}
