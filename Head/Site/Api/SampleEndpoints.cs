using System.ComponentModel;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>Samples as they were sent. They are paged by time, since an offset would move as samples come and go.</summary>
internal static class SampleEndpoints
{
    public static void MapSamples(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").Allow(AccessRule.Read, HostScope.Named)
            .WithMetadata(new ResponseHeader("Link", "The next page, as rel=\"next\", while there is one."));
        routes.MapGet("/samples", ReadAsync)
            .Describe("readSamples", "Read a series' samples as they were sent", Query("as many as points-per-series allows"));
        routes.MapGet("/samples.csv", DownloadAsync)
            .Describe("readSamplesAsCsv", "Download a series' samples as they were sent", Query("all")).Answers("text/csv");
    }

    private static QueryParameter[] Query(string usualLimit) =>
    [
        QueryParameter.RequiredText("host", "The host's name, in any letter case."),
        QueryParameter.RequiredText("datasource", "The series' name, such as cpu.user."),
        .. QueryParameter.Span,
        QueryParameter.Integer("limit", $"The most samples to give; by default {usualLimit}.", 1),
    ];

    private static async Task<SamplesJson> ReadAsync(HttpContext context, RunningConfig config)
    {
        var (series, samples, next) = await ReadPageAsync(context, config.Get<LimitSettings>()[Limit.PointsPerSeries]);
        return new(
            series.Name, series.Type.ToString().ToUpperInvariant(), series.Unit,
            samples.Select(sample => new[] { Seconds(sample.Time), Exact(sample.Value) }), next);
    }

    private static async Task<IResult> DownloadAsync(HttpRequest request)
    {
        var (series, samples, _) = await ReadPageAsync(request.HttpContext, int.MaxValue);
        var name = GraphDownloads.FileName($"{request.NamedHost.Name} {series.Name}", "samples.csv");
        var rows = samples.Select(
            sample => new[] { $"{sample.Time.UtcDateTime:yyyy-MM-dd'T'HH':'mm':'ss.FFF'Z'}", Exact(sample.Value) });
        return CsvResult.Of(request, name, rows.Prepend(["time", "value"]));
    }

    private static async Task<(SeriesInfo Series, IEnumerable<RawSample> Samples, string? Next)> ReadPageAsync(
        HttpContext context, int most)
    {
        var (request, query, store) = (context.Request, context.Request.Parameters, context.Service<ISeriesStore>());
        var (name, span, limit) = (query.RequiredText("datasource"), query.Span(context.Now), query.Integer("limit", 1, most));
        var host = request.NamedHost;
        var series = (await context.Service<FormerSeriesNames>().FollowAsync([(host.Id, name)]))[0]
            ?? throw RequestException.NotFound($"{host.Name} has no data source named '{name.Shortened(200)}'.");

        // A page may begin within a second, and the last second counts whole.
        var from = Instants.TryParse(query.Text("from") ?? "", out var at) ? at : DateTimeOffset.FromUnixTimeSeconds(span.From);
        var to = DateTimeOffset.FromUnixTimeSeconds(span.To).AddMilliseconds(999);
        var samples = await store.ReadSamplesAsync(host.Id, series.Name, from, to, context.RequestAborted);

        // After a clock went back two samples can have one time, and no page may end between them.
        var count = Math.Min(limit ?? most, samples.Count);
        while (count < samples.Count && samples[count].Time == samples[count - 1].Time)
        {
            count++;
        }

        if (count == samples.Count)
        {
            return (series, samples, null);
        }

        var start = Seconds(samples[count].Time).ToString(CultureInfo.InvariantCulture);
        var next = $"{request.PathBase}{request.Path}{request.ListQuery(("from", start), ("to", $"{span.To}"))}";
        context.Response.Headers.Link = $"<{next}>; rel=\"next\"";
        return (series, samples.Take(count), next);
    }

    private static decimal Seconds(DateTimeOffset time) => time.ToUnixTimeMilliseconds() / 1000m;

    // A double would round a 64-bit counter.
    private static object? Exact(SampleValue value) =>
        value.Whole is { } whole ? (object)(decimal)whole : value.IsKnown ? value.Real : null;

    private sealed record SamplesJson(
        string Datasource, string Type, string? Unit,
        [Description("Pairs of Unix seconds and a number or null, the oldest first.")] IEnumerable<object?[]> Samples,
        [Description("The address of the next page, while there is one.")] string? Next);
}
