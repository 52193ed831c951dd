using System.Text.Json.Serialization;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Processing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Triggers;

namespace Argus.Head.Site.Api;

internal static class AlertEndpoints
{
    public static void MapAlerts(this IEndpointRouteBuilder api)
    {
        const string Acknowledgement = "/alerts/{id:long}/acknowledgement";
        api.MapGet("/alerts", ListAlerts).Allow(AccessRule.Read, HostScope.Filtered).Describe(
                "listAlerts",
                "List the open alerts, then the cleared ones, the latest first",
                QueryParameter.Choice<AlertState>("state", "Only those in this state."),
                QueryParameter.Text("host", "Only this host's."),
                QueryParameter.Text("trigger", "Only this trigger's."),
                QueryParameter.Choice<Severity>("severity", "Only those of this severity."),
                QueryParameter.Text("q", "Words that must all be in the host, trigger, text, key or acknowledgement."),
                QueryParameter.Instant("from", "Only those that were open at or after this time."),
                QueryParameter.Instant("to", "Only those that were open at or before this time."))
            .WithDescription("Without a limit, all open alerts come, and 1,000 cleared ones.");
        api.MapPut(Acknowledgement, AcknowledgeAsync).Allow(AccessRule.Operate)
            .Describe("acknowledgeAlert", "Acknowledge an alert")
            .Fails(StatusCodes.Status409Conflict, "The alert is not firing.");
        api.MapDelete(Acknowledgement, UnacknowledgeAsync).Allow(AccessRule.Operate)
            .Describe("unacknowledgeAlert", "Take an acknowledgement back");
    }

    /// <summary>The pages read it too, so that they take the same filters.</summary>
    public static AlertSearch SearchOf(HttpRequest request) => AlertSearch.Of(request.Parameters, request.HttpContext.Now) with
    {
        State = request.Parameters.Choice<AlertState>("state"),
        HostIds = request.RequestedHostIds(),
    };

    private static async Task<AlertJson> AcknowledgeAsync(
        HttpContext context, Acknowledgements acknowledgements, AlertSilences silences, long id, NewAcknowledgement? body) =>
        Json(await acknowledgements.AddAsync(context.Actor, id, body?.Note), silences);

    private static async Task<AlertJson> UnacknowledgeAsync(
        HttpContext context, Acknowledgements acknowledgements, AlertSilences silences, long id) =>
        Json(await acknowledgements.RemoveAsync(context.Actor, id), silences);

    private static IEnumerable<AlertJson> ListAlerts(
        HttpRequest request, ListPage page, AlertStore alerts, AlertSilences silences)
    {
        var search = SearchOf(request);
        var state = search.State;
        var history = state is null or AlertState.Cleared ? search with { State = AlertState.Cleared } : null;
        var openCount = state == AlertState.Cleared ? 0 : alerts.Count(search);
        var total = openCount + (history is null ? 0 : alerts.Count(history));
        return page.Read(total, Read, Math.Max(openCount - page.Offset, 0) + ListPage.DefaultLogLimit)
            .Select(alert => Json(alert, silences));

        IEnumerable<Alert> Read(int skip, int take)
        {
            var open = skip < openCount ? alerts.Find(search, skip, take) : [];
            var cleared = history is null ? [] : alerts.Find(history, Math.Max(skip - openCount, 0), take - open.Count);

            // One that clears between the two reads is in both.
            return open.ExceptBy(cleared.Select(alert => alert.Id), alert => alert.Id).Concat(cleared);
        }
    }

    private static AlertJson Json(Alert alert, AlertSilences silences) => new(
        alert.Id, alert.Host, alert.Trigger, alert.State, alert.Info, alert.Since, alert.Raised, alert.Cleared, alert.Description,
        alert.Via.NullIfEmpty(), alert.Key, alert.Severity, alert.Acknowledgement, alert.LastNotified,
        silences.SilenceOf(alert)?.Id, alert.DownParent, alert.Acknowledgements, alert.Events);

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    private sealed record NewAcknowledgement(string? Note = null);

    private sealed record AlertJson(
        long Id, string Host, string Trigger, AlertState State, string Info, DateTimeOffset Since,
        DateTimeOffset? Raised, DateTimeOffset? Cleared, string Description, string? Via, string Key,
        Severity Severity, Acknowledgement? Acknowledgement, DateTimeOffset? LastNotice, long? SilencedBy, string? DownParent,
        IReadOnlyList<Acknowledgement> Acknowledgements, int Events);
}
