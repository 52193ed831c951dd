using Argus.Eye.Shared;
using Argus.Head.Platform.Text;

namespace Argus.Head.Tests.Platform.Text;

public class TimeTextTests
{
    [Theory]
    [InlineData("90", 90)]
    [InlineData("5m", 300)]
    [InlineData(" 5 minutes ", 300)]
    [InlineData("1h30m", 5400)]
    [InlineData("1.5d", 129600)]
    public void Reads_durations(string text, int seconds)
    {
        Assert.True(Durations.TryParse(text, out var duration));
        Assert.Equal(seconds, duration.TotalSeconds);
    }

    [Theory]
    [InlineData("")]
    [InlineData("5ms")]
    [InlineData("1 month")]
    [InlineData("-5m")]
    [InlineData("1,5h")]
    [InlineData("99999999999y")]
    public void Refuses_what_is_no_duration(string text) => Assert.False(Durations.TryParse(text, out _));

    [Theory]
    [InlineData("now", 0)]
    [InlineData("-1d", -86400)]
    [InlineData("now-2h", -7200)]
    [InlineData("2026-01-05T01:00:00 02:00", -3600)]
    public void Reads_relative_times(string text, int seconds)
    {
        Assert.True(Instants.TryParseRelative(text, TestHead.Start, out var time));
        Assert.Equal(TestHead.Start.AddSeconds(seconds), time);
    }
}
