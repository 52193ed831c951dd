using System.Text.Json.Nodes;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;

namespace Argus.Head.Tests.Fleet.Availability;

public sealed class AvailabilityTests
{
    // A letter is a minute: a result of up or down, or '.' for no report.
    [Theory]
    [InlineData("uuuuu", 2, 4, 0, 0, 0)]
    [InlineData("uuduu", 2, 4, 0, 0, 0)]
    [InlineData("uuduu", 1, 3, 1, 0, 1)]
    [InlineData("uudduu", 2, 3, 2, 0, 1)]
    [InlineData("uuddudduu", 2, 3, 5, 0, 1)]
    [InlineData("uudduudduu", 2, 5, 4, 0, 2)]
    [InlineData("ddd", 3, 0, 2, 0, 1)]
    [InlineData("udd...dduu", 2, 2, 3, 4, 1)]
    [InlineData("uu.uu", 2, 4, 0, 0, 0)]
    public async Task An_outage_begins_and_ends_after_enough_results(
        string minutes, int results, int up, int down, int unknown, int outages)
    {
        await using var head = await TestHead.StartAsync($"<availability><results>{results}</results></availability>");
        await PlayAsync(head, minutes);

        Assert.Equal((up, down, unknown, outages), Minutes((await ReadAsync(head))[1]!));
    }

    [Fact]
    public async Task An_outage_has_its_times_and_reason_and_is_cut_to_the_period()
    {
        await using var head = await TestHead.StartAsync();
        await PlayAsync(head, "uuuuuuddddduu");

        var check = (await ReadAsync(head, fromMinute: 8))[1]!;

        Assert.Equal((25.0, 60), ((double)check["percent"]!, (int)check["meanSecondsBetweenOutages"]!));
        Assert.Equal(
            """[{"began":"2026-01-05T00:06:00Z","ended":"2026-01-05T00:11:00Z","downSeconds":180,"""
                + """
                    "reason":"status \u003C503\u003E"}]
                    """,
            check["outages"]!.ToJsonString());
        var page = await head.GetTextAsync("/availability?q=SHO");
        Assert.Contains("status &lt;503&gt;", page);
        Assert.Contains("58.333%", page);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public async Task The_time_when_the_Head_was_off_is_unknown(int offMinutes)
    {
        await using var head = await TestHead.StartAsync();
        await PlayAsync(head, "uudd");
        await head.RestartAsync(TimeSpan.FromMinutes(offMinutes));
        await PlayAsync(head, "dduu");

        var rows = await ReadAsync(head);

        Assert.Equal((6, 0, offMinutes, 0), Minutes(rows[0]!));
        Assert.Equal((3, 3, offMinutes, 1), Minutes(rows[1]!));
    }

    [Fact]
    public async Task Spooled_results_fill_the_time_when_the_Head_was_off_and_a_retry_counts_once()
    {
        await using var head = await TestHead.StartAsync();
        await PlayAsync(head, "uu");
        await head.RestartAsync(TimeSpan.FromMinutes(4));
        foreach (var (minute, result) in new[] { (2, 'u'), (3, 'd'), (3, 'd'), (4, 'u') })
        {
            await head.StoreAsync(Report(result, $"replay='true' time='{TestHead.Start.AddMinutes(minute):O}'"));
        }

        await PlayAsync(head, "u");

        Assert.Equal((4, 0, 1, 0), Minutes((await ReadAsync(head))[1]!));
    }

    [Fact]
    public async Task A_silent_host_is_down_only_while_the_Head_watches()
    {
        await using var head = await TestHead.StartAsync();
        await PlayAsync(head, "uu....uu.....");
        await head.RestartAsync(TimeSpan.FromMinutes(30));
        await PlayAsync(head, "....");

        var reporting = (await ReadAsync(head))[0]!;

        Assert.Equal((2, 13, 30, 2), Minutes(reporting));
        Assert.Null(reporting["outages"]![1]!["ended"]);
    }

    [Fact]
    public async Task A_removed_host_starts_afresh()
    {
        await using var head = await TestHead.StartAsync();
        await PlayAsync(head, "ddd");
        await head.Get<HostChanges>().RemoveAsync(Actor.CommandLine, head.Get<HostRegistry>().Find("shop")!);
        await PlayAsync(head, "uuu");

        Assert.Equal((2, 0, 2, 0), Minutes((await ReadAsync(head))[1]!));
    }

    private static string Report(char result, string attributes = "") => ReportXml.Report("shop", ReportXml.Probe(
        "http",
        $"<check name='/' state='{(result == 'u' ? "up" : "down")}'><reason>status &lt;503></reason></check>"), attributes);

    private static async Task PlayAsync(TestHead head, string minutes)
    {
        foreach (var (index, result) in minutes.Index())
        {
            head.Time.Advance(TimeSpan.FromMinutes(index > 0 ? 1 : 0));
            if (result != '.')
            {
                await head.StoreAsync(Report(result));
            }
        }
    }

    private static Task<JsonNode> ReadAsync(TestHead head, int fromMinute = 0) =>
        head.GetJsonAsync($"/api/v1/hosts/shop/availability?from={TestHead.Start.AddMinutes(fromMinute).ToUnixTimeSeconds()}");

    private static (int Up, int Down, int Unknown, int Outages) Minutes(JsonNode row) =>
        ((int)row["upSeconds"]! / 60, (int)row["downSeconds"]! / 60, (int)row["unknownSeconds"]! / 60,
            row["outages"]!.AsArray().Count);
}
