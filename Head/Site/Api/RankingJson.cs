using Argus.Head.Charts.Comparisons;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Site.Api;

internal sealed record RankingJson(
    DateTimeOffset From, DateTimeOffset To, Coverage Coverage, int Ranked, int WithoutSeries, int WithoutData,
    IEnumerable<HostStatistics> Hosts, IReadOnlyList<UnitCount> OtherUnits)
{
    public static RankingJson Of(Ranking ranking, IEnumerable<HostStatistics> part) => new(
        DateTimeOffset.FromUnixTimeSeconds(ranking.Range.From), DateTimeOffset.FromUnixTimeSeconds(ranking.Range.To),
        ranking.Coverage, ranking.Hosts.Count, ranking.WithoutSeries, ranking.WithoutData, part, ranking.OtherUnits);
}
