using System.Text.RegularExpressions;
using Argus.Head.Fleet.Availability;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Availability;

public sealed class CheckLimitTests
{
    [Fact]
    public async Task A_host_that_makes_up_names_is_held_to_the_limit_and_its_old_checks_go_on()
    {
        await using var head = await TestHead.StartAsync("<limits><checks-per-host>50</checks-per-host></limits>");
        List<string> replies = [];
        for (var minute = 0; minute < 5; minute++)
        {
            replies.Add(await StoreAsync(head, "h", [.. Names(minute * 20, 20), "lasting"]));
            head.Time.Advance(TimeSpan.FromMinutes(1));
        }

        Assert.Equal(["", ""], replies[..2]);
        Assert.Contains("no room for new checks, starting with p c049", replies[2]);
        Assert.Contains("(limit checks-per-host: 50)", await head.GetTextAsync("/api/v1/hosts/h"));
        var rows = (await head.GetJsonAsync("/api/v1/availability")).AsArray();
        Assert.Equal((51, "lasting", 240), (rows.Count, (string?)rows[^1]!["check"], (int)rows[^1]!["upSeconds"]!));
        Assert.Equal("", await StoreAsync(head, "h", ["lasting"]));
        Assert.Equal("", await StoreAsync(head, "other", Names(0, 50)));
    }

    [Fact]
    public async Task One_report_with_too_many_is_told_so_but_a_repeated_name_counts_once()
    {
        await using var head = await TestHead.StartAsync();

        Assert.Equal("", await StoreAsync(head, "h", [.. Names(0, 2000), .. Names(0, 5)]));
        Assert.Contains("(limit checks-per-host: 2,000)", await StoreAsync(head, "h", Names(0, 2001)));
    }

    [Theory]
    [InlineData(100, 34, 3)]
    [InlineData(100, 36, 1)]
    [InlineData(3, 0.9, 3)]
    [InlineData(3, 1.1, 1)]
    public async Task Names_that_did_not_last_expire_and_sooner_when_their_room_is_needed(int limit, double days, int left)
    {
        await using var head = await TestHead.StartAsync($"<limits><checks-per-host>{limit}</checks-per-host></limits>");
        await StoreAsync(head, "h", ["lasting"]);
        await head.RestartAsync(offFor: TimeSpan.FromDays(1));
        await StoreAsync(head, "h", ["lasting", .. Names(0, 2)]);
        await head.RestartAsync(offFor: TimeSpan.FromDays(days));

        await head.Get<AvailabilityRetention>().RunAsync();

        var rows = (await head.GetJsonAsync("/api/v1/availability?from=-1y")).AsArray();
        Assert.Equal((1 + left, "lasting"), (rows.Count, (string?)rows[^1]!["check"]));
    }

    [Fact]
    public async Task The_page_and_the_API_are_paged_by_rows_across_hosts()
    {
        await using var head = await TestHead.StartAsync();
        await StoreAsync(head, "a", Names(0, 250));
        await StoreAsync(head, "b", Names(250, 200));

        List<int> shown = [];
        foreach (var page in new[] { 1, 2, 3 })
        {
            shown.Add(Regex.Count(await head.GetTextAsync($"/availability?page={page}"), @">(p c\d+|reporting)<"));
        }

        Assert.Equal([200, 200, 52], shown);
        using var response = await head.Client.GetAsync("/api/v1/availability?limit=0");
        Assert.Equal(["452"], response.Headers.GetValues("X-Total-Count"));
        var rows = (await head.GetJsonAsync("/api/v1/availability?offset=250&limit=3")).AsArray();
        Assert.Equal(["a c249", "b ", "b c250"], rows.Select(row => $"{row!["host"]} {row["check"]}"));
    }

    private static IEnumerable<string> Names(int first, int count) =>
        Enumerable.Range(first, count).Select(number => $"c{number:000}");

    private static Task<string> StoreAsync(TestHead head, string host, IEnumerable<string> names) =>
        head.StoreAsync(Report(host, Probe("p", string.Concat(names.Select(name => $"<check name='{name}' state='up'/>")))));
}
