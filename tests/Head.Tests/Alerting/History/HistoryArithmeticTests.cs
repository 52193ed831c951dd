using System.Globalization;
using Argus.Head.Alerting.History;
using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Tests.Alerting.History;

public class HistoryArithmeticTests
{
    [Theory]
    [InlineData(95, 100, 95)]
    [InlineData(7, 100, 7)]
    [InlineData(95, 8640, 8208)]
    [InlineData(95, 10, 10)]
    [InlineData(0.1, 3, 1)]
    [InlineData(95, 0, double.NaN)]
    public void A_percentile_is_the_nearest_rank(double percent, int count, double expected) =>
        Assert.Equal(expected, Percentile.Of([.. Enumerable.Range(1, count).Reverse()], percent));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(100_000)]
    public void A_percentile_is_what_sorting_the_known_values_gives(int distinct)
    {
        var random = new Random(distinct);
        for (var count = 1; count < 500; count++)
        {
            var known = Enumerable.Range(0, count).Select(_ => random.Next(distinct) - 1.0).ToArray();
            var percent = random.Next(1, 101);
            Assert.Equal(
                known.Order().ElementAt((percent * count + 99) / 100 - 1),
                Percentile.Of([double.NaN, .. known, double.PositiveInfinity], percent));
        }
    }

    [Theory]
    [InlineData(11, 0, false)]
    [InlineData(11.1, 0, true)]
    [InlineData(11.1, 12, false)]
    public void An_anomaly_is_over_the_deviations_and_the_floor(double value, double floor, bool expected) =>
        Assert.Equal(expected, Baseline.Of([2, 4, 4, 4, 5, 5, 7, 9])!.Value.IsAnomaly(value, 3, floor));

    [Fact]
    public void A_flat_or_short_past_makes_no_anomaly()
    {
        Assert.False(Baseline.Of([0.3, 0.3, 0.3])!.Value.IsAnomaly(0.1 + 0.2, 3, 0));
        Assert.Null(Baseline.Of([1, 2]));
    }

    [Fact]
    public void A_trend_bridges_gaps_and_knows_its_direction()
    {
        var trend = Trend.Of(new(0, 60, new[] { 10, double.NaN, double.NaN, 13, 14 }))!.Value;
        Assert.Equal(360, trend.SecondsUntil(20, fromBelow: true), 6);
        Assert.Equal(0, trend.SecondsUntil(14, fromBelow: true));
        Assert.Equal(double.PositiveInfinity, trend.SecondsUntil(0, fromBelow: false));
    }

    [Theory]
    [InlineData("Month", 31, "UTC", "2026-03-01T00:00Z", "2026-02-28T00:00Z", "2026-03-31T00:00Z")]
    [InlineData("Month", 15, "Asia/Kolkata", "2026-01-14T18:29Z", "2025-12-14T18:30Z", "2026-01-14T18:30Z")]
    [InlineData("Month", 15, "Asia/Kolkata", "2026-01-14T18:30Z", "2026-01-14T18:30Z", "2026-02-14T18:30Z")]
    [InlineData("Week", 1, "UTC", "2026-01-04T23:59Z", "2025-12-29T00:00Z", "2026-01-05T00:00Z")]
    [InlineData("Day", 1, "Europe/Berlin", "2026-03-29T12:00Z", "2026-03-28T23:00Z", "2026-03-29T22:00Z")]
    [InlineData("Day", 1, "America/Havana", "2024-03-10T12:00Z", "2024-03-10T05:00Z", "2024-03-11T04:00Z")]
    [InlineData("Day", 1, "America/Havana", "2024-11-03T12:00Z", "2024-11-03T04:00Z", "2024-11-04T05:00Z")]
    public void A_period_begins_at_local_midnight(string period, int resetDay, string zone, string time, string start, string end)
    {
        var calendar = new QuotaCalendar(Enum.Parse<QuotaPeriod>(period), resetDay, TimeZoneInfo.FindSystemTimeZoneById(zone));
        Assert.Equal((Seconds(start), Seconds(end)), calendar.Around(Seconds(time)));

        static long Seconds(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).ToUnixTimeSeconds();
    }

    [Theory]
    [InlineData(60)]
    [InlineData(900)]
    public void Hosts_take_their_turns_evenly_within_an_interval(int interval)
    {
        var turns = Enumerable.Range(1, 10_000).CountBy(host => HostResults.NextDueAfter(host, interval, 1000)).ToList();
        Assert.Equal(Enumerable.Range(1001, interval), turns.Select(turn => (int)turn.Key).Order());
        Assert.All(turns, turn => Assert.InRange(turn.Value, 10_000 / interval, 10_000 / interval + 1));
    }
}
