using Argus.Eye.Delivery;

namespace Argus.Eye.Tests.Delivery;

public sealed class ReportScheduleTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 5, 10, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(-20, 60)]
    [InlineData(3_000, 60)]
    [InlineData(130_000, 180)]
    public void Reports_keep_their_place_in_the_step_however_long_one_takes(int millisecondsTaken, int secondsToNext)
    {
        var due = For("web1").NextAfter(Start);
        Assert.Equal(due.AddSeconds(secondsToNext), For("web1").NextAfter(due.AddMilliseconds(millisecondsTaken)));
    }

    [Fact]
    public void A_fleet_spreads_over_the_whole_step() =>
        Assert.Equal(60, Enumerable.Range(0, 1000).Select(n => For($"web{n}").NextAfter(Start)).Distinct().Count());

    private static ReportSchedule For(string host) => new(host, () => 60, TimeProvider.System);
}
