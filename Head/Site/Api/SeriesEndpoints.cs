using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class SeriesEndpoints
{
    public static void MapSeries(this IEndpointRouteBuilder api)
    {
        api.MapGet("/hosts/{host}/datasources", ListDataSourcesAsync).Allow(AccessRule.Read, HostScope.Named)
            .Describe("listDatasources", "List a host's series");
        api.MapGet("/series", ReadSeriesAsync).Allow(AccessRule.Read, HostScope.Named)
            .Describe("readSeries", "Read a series as pairs of Unix seconds and value",
            [
                QueryParameter.RequiredText("host", "The host's name, in any letter case."),
                QueryParameter.RequiredText("datasource", "The series' name, such as cpu.user."),
                .. QueryParameter.Span,
                QueryParameter.Integer("step", "The seconds that a point should cover; by default the finest that is kept.", 1),
                QueryParameter.Choice<Consolidation>("cf", "How steps are joined into a point; by default their average."),
            ]);
    }

    private static async Task<IEnumerable<DataSourceJson>> ListDataSourcesAsync(
        HttpRequest request, ListPage page, ISeriesStore store, RunningConfig config) =>
        page.Of(await store.ListAsync(request.NamedHost.Id)).Select(series => new DataSourceJson(
            series.Name, series.Type.ToString().ToUpperInvariant(), series.Unit, series.Graph,
            config.Get<GraphSettings>().DescriptionOf(series.Name),
            series.LastSample, series.IsStopped));

    private static async Task<SeriesJson> ReadSeriesAsync(
        HttpRequest request, ISeriesStore store, FormerSeriesNames names, RunningConfig config, TimeProvider time)
    {
        var name = request.Parameters.RequiredText("datasource");
        var (from, to) = request.Parameters.Span(time.GetUtcNow());
        var step = request.Parameters.Integer("step", 1, int.MaxValue);
        var consolidation = request.Parameters.Choice<Consolidation>("cf");
        var host = request.NamedHost;
        var series = (await names.FollowAsync([(host.Id, name)]))[0]
            ?? throw RequestException.NotFound($"{host.Name} has no data source named '{name.Shortened(200)}'.");
        var query = new SeriesQuery(from, to, step, config.Get<LimitSettings>()[Limit.PointsPerSeries]);
        var rows = (await store.ReadAsync(host.Id, [series.Name], query))[0];
        return new(rows.Step, rows.Points(consolidation ?? Consolidation.Average));
    }

    private sealed record DataSourceJson(
        string Name, string Type, string? Unit, string? Graph, string? Description, DateTimeOffset LastSample, bool Stopped);

    private sealed record SeriesJson(int Step, IEnumerable<double?[]> Points);
}
