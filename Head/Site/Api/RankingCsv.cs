using Argus.Head.Charts.Comparisons;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class RankingCsv
{
    public static IResult Of(Ranking ranking, HttpRequest request) => Results.Stream(
        async body =>
        {
            var cancellation = request.HttpContext.RequestAborted;
            await using var csv = new CsvWriter(body, request.IsForSpreadsheets());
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

    // CSV has no place for a remark, so the file's name says that the ranking is partial.
    private static string FileName(Ranking ranking) =>
        ranking.Coverage is { StoppedAfter: not null } part
            ? $"ranking-only-{part.Visited}-of-{part.Selected}-hosts.csv"
            : "ranking.csv";
}
