using System.Net;
using Argus.Head.Alerting.Silences;

namespace Argus.Head.Tests.Site.Pages;

/// <summary>The Head's clock shows Monday 2026-01-05, 09:00 in Tokyo.</summary>
public class SilenceFormTests
{
    [Theory]
    [InlineData("kind=recurring&days=weekends", "2026-01-09T15:00:00Z to 2026-01-10T15:00:00Z")]
    [InlineData("kind=recurring&days=Tuesdays&at=00:00&until=00:00", "2026-01-05T15:00:00Z to 2026-01-06T15:00:00Z")]
    [InlineData("kind=recurring&days=weekdays&at=22:00&until=24:00", "2026-01-05T13:00:00Z to 2026-01-05T15:00:00Z")]
    [InlineData("kind=recurring&days=wed&at=06:00&until=06:00", "2026-01-06T21:00:00Z to 2026-01-07T21:00:00Z")]
    [InlineData("kind=once&start=tomorrow&end=2026-01-07&days=junk", "2026-01-05T15:00:00Z to 2026-01-07T15:00:00Z")]
    [InlineData("kind=once&start=today 22:00&end=1d", "2026-01-05T13:00:00Z to 2026-01-06T00:00:00Z")]
    [InlineData("kind=now&start=junk&zone=junk", "2026-01-05T00:00:00Z to 2026-01-05T02:00:00Z")]
    public async Task The_chosen_kind_counts_in_the_viewers_zone(string typed, string window)
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head, "Asia/Tokyo");

        var answer = await browser.SendAsync(
            await browser.OpenAsync("/alerts/silences?hosts=*"),
            [.. typed.Split('&').Select(pair => (pair.Split('=')[0], pair.Split('=')[1]))]);

        Assert.Equal((HttpStatusCode.OK, ""), (answer.Status, answer.Marked));
        var next = (await head.GetJsonAsync("/api/v1/silences"))[0]!["next"]!;
        Assert.Equal(window, $"{next["start"]} to {next["end"]}");
    }

    [Theory]
    [InlineData("weekdays", "5 6 7 8 9")]
    [InlineData("every working day", "5 6 7 8 9")]
    [InlineData("Monday to Wednesday", "5 6 7")]
    [InlineData("weekend", "10 11")]
    [InlineData("saturdays and sundays", "10 11")]
    [InlineData("mon thu", "5 8")]
    [InlineData("every day", "5 6 7 8 9 10 11")]
    [InlineData("the 6th, and 2nd thu of the month", "6 8")]
    [InlineData("weak days", null)]
    [InlineData("mon,", null)]
    public void Days_are_read_as_people_say_them(string text, string? days) => Assert.Equal(
        days,
        DayPattern.Parse(text) is { } pattern
            ? string.Join(' ', Enumerable.Range(5, 7).Where(day => pattern.Includes(new(2026, 1, day))))
            : null);
}
