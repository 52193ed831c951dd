using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.History;

namespace Argus.Head.Site.Pages.Shared;

internal static class TrafficCells
{
    public static string Amount(TrafficLine line, double? amount) =>
        amount is { } known ? Units.ScaleFor(known, line.Unit, line.Radix).Format(known) : Units.Unknown;

    // Links are sold in bits, whatever the series counts.
    public static string Rate(TrafficLine line) => Quantity.BitsIn(line.RateUnit) is { } bits
        ? Units.Format(line.Percentile95 * bits ?? double.NaN, "bit/s")
        : Units.Format(line.Percentile95 ?? double.NaN, line.RateUnit);

    /// <summary>Of the quota; null without one.</summary>
    public static double? Percent(TrafficLine? line) => 100 * line?.Used / line?.Limit;

    /// <summary>In bits where it counts bits or bytes, so that the two sort together.</summary>
    public static double? Comparable(TrafficLine? line, Func<TrafficLine, double?> amount) =>
        line is null ? null : amount(line) * (Quantity.BitsIn(line.Unit) ?? 1);

    public static double? ComparableRate(TrafficLine? line) => line?.Percentile95 * (Quantity.BitsIn(line?.RateUnit) ?? 1);

    public static string Days(TrafficLine line)
    {
        var (first, last) = (Day(line.From), Day(line.To.AddSeconds(-1)));
        return first == last ? first : $"{first} to {last}";

        string Day(DateTimeOffset time) => $"{TimeZoneInfo.ConvertTimeBySystemTimeZoneId(time, line.Zone):d MMM}";
    }
}
