using System.Runtime.CompilerServices;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Charts.Comparisons;

/// <param name="LastTime">The end of the row that <paramref name="Last"/> is from.</param>
/// <param name="Step">The seconds of each row that they were computed from.</param>
internal sealed record HostStatistics(
    string Host, string? Unit, double Last, double Average, double Max, double P95, DateTimeOffset LastTime, int Step,
    string Datasource)
{
    /// <summary>What stands in the brackets of the series' name, such as a port.</summary>
    public string? Item => SeriesNames.InstanceOf(Datasource);

    [IndexerName("Statistic")]
    public double this[RankBy by] => by switch
    {
        RankBy.Last => Last,
        RankBy.Average => Average,
        RankBy.Max => Max,
        _ => P95,
    };

    /// <summary>Whether its last value is too old to pass for the value at the end of the range.</summary>
    public bool EndsEarlyIn(TimeRange range) =>
        range.To - LastTime.ToUnixTimeSeconds() > Math.Max(3L * Step, 600);
}

/// <param name="Unit">As the unit parameter takes it.</param>
internal sealed record UnitCount(string Unit, int Series);

/// <param name="Hosts">Those with a known value in the range. For a pattern, a host comes once for each series that fits.</param>
/// <param name="WithoutSeries">How many of the visited hosts have no such series.</param>
/// <param name="WithoutData">How many have it, but no known value in the range.</param>
internal sealed record Ranking(
    TimeRange Range, IReadOnlyList<HostStatistics> Hosts, Coverage Coverage, int WithoutSeries, int WithoutData)
{
    public bool IsOfPattern { get; init; }

    /// <summary>The series that are left out because their numbers cannot be compared with the ranked ones.</summary>
    public IReadOnlyList<UnitCount> OtherUnits { get; private init; } = [];

    /// <summary>False if it is certain that no chosen host has the series.</summary>
    public bool MayExist => WithoutSeries < Coverage.Selected;

    /// <summary>Which hosts it leaves out, and what else a reader should know. Empty if there is nothing.</summary>
    public string Remarks => string.Join(' ', new[]
    {
        WithoutSeries > 0
            ? $"{WithoutSeries.Counted("host")} {(WithoutSeries == 1 ? "lacks" : "lack")} "
                + $"{(IsOfPattern ? "such" : "this")} series."
            : null,
        WithoutData > 0 ? $"{WithoutData.Counted("host")} {(WithoutData == 1 ? "has" : "have")} no data in this range." : null,
        Hosts.Any(host => host.Unit != Hosts[0].Unit) ? "The units differ, and the ranking is by the bare numbers." : null,
        OtherUnits.Sum(each => each.Series) is > 0 and var others
            ? $"{others:N0} series in other units {(others == 1 ? "is" : "are")} left out."
            : null,
    }.OfType<string>());

    /// <summary>The size of value that fills a bar: the largest, or 100 for percentages.</summary>
    public double FullBar(RankBy by) =>
        Hosts.Select(host => Math.Max(Math.Abs(host[by]), host.Unit == "%" ? 100 : 0)).DefaultIfEmpty().Max();

    /// <param name="unit">Null for the commonest of a pattern's series, and for every unit of one series.</param>
    public Ranking InUnit(string? unit)
    {
        var counts = Hosts.CountBy(UnitOf).Select(count => new UnitCount(count.Key, count.Value))
            .OrderByDescending(count => count.Series).ToList();
        unit ??= IsOfPattern ? counts.FirstOrDefault()?.Unit : null;
        return unit is null ? this : this with
        {
            Hosts = [.. Hosts.Where(host => UnitOf(host) == unit)],
            OtherUnits = counts.FindAll(count => count.Unit != unit),
        };

        static string UnitOf(HostStatistics host) => host.Unit?.NullIfEmpty() ?? Comparison.NoUnit;
    }

    /// <summary>Equal hosts stay in the order of their names.</summary>
    public Ranking Sorted(RankBy by, RankOrder order) =>
        this with
        {
            Hosts = [.. order == RankOrder.Top ? Hosts.OrderByDescending(host => host[by]) : Hosts.OrderBy(host => host[by])],
        };
}
