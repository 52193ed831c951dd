using Argus.Head.Charts.Comparisons;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Text;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class RankingCsv
{
    /// <param name="isForSpreadsheets">The file begins with a byte order mark, as a graph's does.</param>
    public static RouteHandlerBuilder MapRankingCsv(this IEndpointRouteBuilder routes, bool isForSpreadsheets = false) => routes
        .MapGet("/compare.csv", async (HttpRequest request, Ranker ranker, CancellationToken cancellation) =>
            Download(
                await ranker.RankAsync(request.Parameters, request.VisibleHosts, cancellation), isForSpreadsheets, cancellation))
        .Allow(AccessRule.Read, HostScope.Filtered);

    private static IResult Download(Ranking ranking, bool marksEncoding, CancellationToken cancellation) => Results.Stream(
        async body =>
        {
            await using var csv = new CsvWriter(body, marksEncoding);
            await csv.WriteRowAsync(["rank", "host", "unit", "last", "average", "max", "p95", "lastTime", "step"], cancellation);
            foreach (var (index, host) in ranking.Hosts.Index())
            {
                await csv.WriteRowAsync(
                    [index + 1, host.Host, host.Unit, host.Last, host.Average, host.Max, host.P95, host.LastTime, host.Step],
                    cancellation);
            }
        },
        CsvWriter.ContentType,
        FileName(ranking));

    // A table has no place for a remark, so its name says that it is not whole.
    private static string FileName(Ranking ranking) =>
        ranking.Coverage is { StoppedAfter: not null } part
            ? $"ranking-only-{part.Visited}-of-{part.Selected}-hosts.csv"
            : "ranking.csv";
}
