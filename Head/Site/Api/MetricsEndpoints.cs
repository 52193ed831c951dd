using System.IO.Compression;
using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Operations.Overview;
using Argus.Head.Operations.Prometheus;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>The latest value of every series, for Prometheus to scrape.</summary>
internal static class MetricsEndpoints
{
    public static void MapMetrics(this IEndpointRouteBuilder api) =>
        api.MapGet("/metrics", ReadAsync).Allow(AccessRule.Read, HostScope.Filtered).Answers("text/plain").Describe(
            "readMetrics", "Read the latest value of every series in Prometheus' text format",
            QueryParameter.Repeated("host", $"Hosts: {HostSelector.Syntax}."),
            QueryParameter.Tag,
            QueryParameter.Repeated("series", "A series' name, in which * and ? are wildcards."));

    private static async Task<IResult> ReadAsync(
        HttpContext context, HostRegistry hosts, HostStatuses statuses, ISeriesStore store, HeadClock clock)
    {
        var query = context.Request.Parameters;
        var named = string.Join(',', query.All("host")) is { Length: > 0 } terms
            ? HostSelector.Parse(terms) ?? throw RequestException.Invalid("host", terms, HostSelector.Syntax)
            : HostSelector.All;
        var tagged = HostQuery.OfTags(query);
        var pattern = query.All("series").ToList() is [_, ..] globs ? SeriesPattern.Of(globs) : null;
        var now = clock.Now;
        var scrape = new Scrape(now);
        var selected = hosts.VisibleTo(context.Caller.Hosts).Where(host => named.Covers(host) && tagged.Covers(host.Identity));
        var ordered = selected.OrderBy(host => host.Id).DistinctBy(host => host.Name).ToList();
        ordered.ForEach(host => scrape.Add(host, statuses.Of(host).Status));
        await foreach (var (host, all) in store.ListEachAsync(ordered.Where(host => !host.IsStale(now)), context.RequestAborted))
        {
            scrape.Add(host, all.Where(series =>
                !double.IsNaN(series.Value) && IsFresh(host, series.Stamp, now) && pattern?.Matches(series.Name) != false));
        }

        var isGzip = context.Request.GetTypedHeaders().AcceptEncoding.Any(
            coding => coding.Value == "gzip" && coding.Quality != 0);
        context.Response.Headers.Vary = "Accept-Encoding";
        context.Response.Headers.ContentEncoding = isGzip ? "gzip" : null;
        return Results.Stream(WriteAsync, PrometheusWriter.ContentType);

        async Task WriteAsync(Stream body)
        {
            await using var packed = isGzip ? new GZipStream(body, CompressionLevel.Fastest, leaveOpen: true) : null;
            await using var output = new StreamWriter(packed ?? body, bufferSize: 16_384, leaveOpen: true);
            await scrape.WriteAsync(output, context.RequestAborted);
        }
    }

    // A source's latest report ages from its arrival, so that a wrong clock on the host neither hides nor prolongs it.
    private static bool IsFresh(MonitoredHost host, ReportStamp stamp, Moment now)
    {
        bool? isCurrent = null;
        for (var i = 0; i < host.Sources.Count; i++)
        {
            var source = host.Sources[i];
            if (source.Time.ToUnixTimeMilliseconds() == stamp.Time && source.Heartbeat.TotalMilliseconds == stamp.Heartbeat)
            {
                isCurrent = isCurrent == true || source.IsCurrent(now);
            }
        }

        return isCurrent ?? now.Wall.ToUnixTimeMilliseconds() - stamp.Time <= stamp.Heartbeat;
    }
}
