using System.ComponentModel;
using Argus.Head.Operations.Eyes;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class EyeEndpoints
{
    public static void MapEyes(this IEndpointRouteBuilder api) => api.MapGet("/eyes", List).Allow(AccessRule.Read).Describe(
        "listEyes", "List the Eyes, those with problems first",
        QueryParameter.Choice<EyeStatus>("status", "Only those with this status."),
        QueryParameter.Text("q", "Words that must all be in the name, version, address, probes, suggestions or refusal."),
        QueryParameter.Choice<EyeColumn>("sort", "What to sort by."),
        QueryParameter.Choice<SortOrder>("order", "By default names and versions ascend, and the rest descends."));

    private static IEnumerable<ListedEyeJson> List(HttpRequest request, ListPage page, EyeList list)
    {
        var query = EyeQuery.Of(request.Parameters);
        var eyes = query.Among(list.Read());
        return page.Read(eyes.Count, (skip, take) => query.Part(eyes, skip, take)).Select(eye => new ListedEyeJson(
            eye.Id.Name, eye.Id.Source, eye.Status, eye.IsVerified, eye.Version, eye.IsOutdated, eye.Address?.ToString(),
            eye.Probes, eye.Polls, eye.LastReport, eye.Spooled, eye.Refusal, eye.TakesLines, list.LinesOf(eye),
            list.ProblemsOf(eye), eye.Suggestions));
    }

    private sealed record ListedEyeJson(
        [Description("Empty for a refused Eye that gave none.")] string Name,
        [Description("The source attribute of its reports.")] string? Source,
        EyeStatus Status,
        [Description("False if all of this is only the claim of a refused sender.")] bool Verified,
        [Description("Empty if it gives none, as release 0.1.0 does.")] string Version,
        [Description("Whether it is older than the Head.")] bool Outdated,
        string? Address,
        IReadOnlyList<string> Probes,
        [Description("How many other hosts it reports on.")] int Polls,
        DateTimeOffset? LastReport,
        [Description("Rounds of reports that wait in its spool; null if unknown.")] int? Spooled,
        EyeRefusal? LastRefusal,
        [Description("Null if it has not said since the Head started.")] bool? TakesLines,
        [Description("What the Head last handed out to it; null if it has not asked.")] IReadOnlyList<string>? Lines,
        [Description("Wrong or refused lines, and failing probes of its own host.")] IReadOnlyList<string> Problems,
        [Description("Lines for what it has noticed and does not watch.")] IReadOnlyList<string> Suggestions);
}
