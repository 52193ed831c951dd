using System.ComponentModel;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Charts.Stylesheets;
using Argus.Head.Fleet.Series;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>What viewers may know of the configuration in force.</summary>
internal static class RunningConfigEndpoints
{
    public static void MapRunningConfig(this IEndpointRouteBuilder api)
    {
        api.MapGet("/config/running", ReadAsync).Allow(AccessRule.Read)
            .Describe("readRunningConfig", "Read the configuration in force, with its problems and without its secrets");
        api.MapGet("/triggers", (ListPage page, RunningConfig config) =>
            page.Of(config.Get<TriggerSettings>().Triggers.Values).Select(TriggerJson.Of))
            .Allow(AccessRule.Read).Describe("listTriggers", "List the triggers in force");
    }

    private static async Task<RunningConfigJson> ReadAsync(RunningConfig running, DataFolder data, CustomStylesheet stylesheet)
    {
        var config = running.Current;
        ConfigProblemJson[] ofStylesheet = await stylesheet.ProblemAsync() is { } cause
            ? [new(0, ProblemSeverity.Warning, cause)]
            : [];
        return new(
            config.File, data.Path, config.Get<RrdSettings>().Step, config.MaskedXml,
            config.Warnings.Select(ConfigProblemJson.Of).Concat(ofStylesheet),
            running.Rejection.Select(ConfigProblemJson.Of));
    }

    private sealed record RunningConfigJson(
        string File,
        string DataFolder,
        int StepSeconds,
        [Description("With secrets masked and comments left out. Null if there is no file, so that the defaults apply.")]
        string? Xml,
        [Description("Warnings about what is in force.")] IEnumerable<ConfigProblemJson> Problems,
        [Description("Why the file as it is now was not loaded; empty if it was.")] IEnumerable<ConfigProblemJson> Rejection);
}
