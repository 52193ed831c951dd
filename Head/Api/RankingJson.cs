using Argus.Head.Comparisons;
using Argus.Head.Surveys;

namespace Argus.Head.Api;

internal sealed record RankingJson(
    DateTimeOffset From, DateTimeOffset To, Coverage Coverage, int Ranked, int WithoutSeries, int WithoutData, IEnumerable<HostFigures> Hosts)
{
    public static RankingJson Of(Ranking ranking, IEnumerable<HostFigures> part) => new(
        DateTimeOffset.FromUnixTimeSeconds(ranking.Range.From), DateTimeOffset.FromUnixTimeSeconds(ranking.Range.To),
        ranking.Coverage, ranking.Hosts.Count, ranking.WithoutSeries, ranking.WithoutData, part);
}
