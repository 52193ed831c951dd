using SkiaSharp;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Charts.Graphs;

public sealed class MarkTests
{
    private const string Graph = "?host=h&datasource=p.v&from=-10m";

    [Fact]
    public async Task An_alert_is_marked_from_its_raise_to_its_clear()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var used in new[] { 5, 99, 99, 99, 5, 5 })
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", Probe("p", Value("v", 1)) + Probe("disk", Disk("/var", used))));
        }

        var mark = (await head.GetJsonAsync("/api/v1/graph.json" + Graph))["marks"]!.AsArray().Single()!;
        var plot = await head.GetJsonAsync("/graph/crosshair" + Graph);
        using var image = SKBitmap.Decode(await head.Client.GetByteArrayAsync("/graph.png" + Graph));

        Assert.Equal(("alert", 2, 5), ((string?)mark["kind"], Minute(mark["from"]), Minute(mark["to"])));
        Assert.Contains("/var is 99% full", (string?)mark["text"]);
        Assert.Equal([SKColors.White, new(0xFFB42D0E), SKColors.White], new[] { 0.5, 0.75, 0.95 }.Select(AbovePlot));
        Assert.Empty((await head.GetJsonAsync("/api/v1/graph.json?host=h&datasource=p.v&from=-30s"))["marks"]!.AsArray());

        SKColor AbovePlot(double share) =>
            image.GetPixel((int)double.Lerp((double)plot["left"]!, (double)plot["right"]!, share), (int)(double)plot["top"]! - 9);
    }

    [Theory]
    [InlineData("", "a a b b c", "3 5")]
    [InlineData("", "a b a b a", "2")]
    [InlineData("", "- a - a", "")]
    [InlineData("via='eye'", "- - a - a", "3")]
    public async Task A_reboot_is_marked_at_the_first_report_of_a_new_boot(string via, string boots, string minutes)
    {
        await using var head = await TestHead.StartAsync();
        foreach (var boot in boots.Split(' '))
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", Probe("p", Value("v", 1)), boot == "-" ? via : $"{via} boot='{boot}'"));
        }

        Assert.Equal(minutes, await RebootsAsync(head));
    }

    [Fact]
    public async Task A_reboot_during_an_outage_is_dated_by_the_replayed_reports()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1)), "boot='a'"));
        head.Time.Advance(TimeSpan.FromMinutes(9));
        await head.StoreAsync(Report("h", "", "boot='b'"));
        await head.StoreAsync(Report("h", "", $"boot='b' replay='true' {At(TestHead.Start.AddMinutes(4))}"));
        await head.RestartAsync();

        Assert.Equal("4", await RebootsAsync(head));
    }

    private static int Minute(System.Text.Json.Nodes.JsonNode? time) =>
        (int)((long)time! - TestHead.Start.ToUnixTimeSeconds()) / 60;

    private static async Task<string> RebootsAsync(TestHead head) =>
        string.Join(' ', (await head.GetJsonAsync("/api/v1/graph.json" + Graph))["marks"]!.AsArray()
        .Where(mark => (string?)mark!["kind"] == "reboot").Select(mark => Minute(mark!["from"])).Order());
}
