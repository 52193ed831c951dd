using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Flows.Exploring.ExploredHead;

namespace Argus.Head.Tests.Flows.Exploring;

public class FlowTableTests
{
    [Theory]
    [InlineData("top", "bytes", "600000", "586 KiB")]
    [InlineData("records", "bytes", "600000", "586 KiB")]
    [InlineData("records", "packets", "100", "100")]
    [InlineData("conversations", "requestBytes", "600000", "586 KiB")]
    [InlineData("interfaces", "peak", "16000", "16 kbit/s")]
    public async Task A_tables_CSV_has_its_figures_for_sampled_flows(string view, string column, string figure, string shown)
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.0.0.2", 443, 6000) with { Sampling = 100 });
        using var browser = new FormBrowser(head);

        var page = await browser.OpenAsync($"/flows?view={view}");

        Assert.Contains(shown, page.Html.QuerySelectorAll("tbody td").Select(cell => cell.TextContent.Trim()));
        Assert.Equal(figure, Cell(await head.GetTextAsync(page.Link("Table as CSV")), column));
        Assert.Equal("6000", Cell(await head.GetTextAsync("/api/v1/flows/records.csv"), "bytes"));
    }

    [Fact]
    public async Task A_filtered_ranking_says_how_little_it_searched()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.0.0.2", 443, 6000), Flow("10.0.0.3", "10.0.0.2", 443, 60));
        using var browser = new FormBrowser(head);

        Assert.Contains("Only the top 1 were searched", (await browser.OpenAsync("/flows?limit=1&ranking.q=10.0.0.3")).Text);
        Assert.DoesNotContain("were searched", (await browser.OpenAsync("/flows?limit=1")).Text);
    }

    [Fact]
    public async Task Clear_takes_only_the_filter()
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.0.0.2", 443, 6000));
        using var browser = new FormBrowser(head);

        var page = await browser.OpenAsync("/flows?filter=port+443&by=dst&by=dport&value=flows&limit=5&from=-1h");

        Assert.Equal("/flows?by=dst&by=dport&value=flows&limit=5&from=-1h", page.Link("Clear"));
    }

    [Theory]
    [InlineData("5k")]
    [InlineData("5KiB")]
    public async Task A_threshold_stays_with_the_column_that_it_was_for(string threshold)
    {
        await using var head = await WithAsync(Flow("10.0.0.1", "10.0.0.2", 443, 6000));
        using var browser = new FormBrowser(head);
        var page = await browser.OpenAsync($"/flows?threshold={threshold}");

        var clicked = await browser.OpenAsync(page.Link("Packets"));
        var chosen = await browser.SendAsync(page, ("value", "flows"));
        var retyped = await browser.SendAsync(page, ("value", "flows"), ("threshold", "2"));

        Assert.All([clicked, chosen], each => Assert.Contains("10.0.0.1", each.Html.QuerySelector("tbody")!.TextContent));
        Assert.Contains("was for bytes", chosen.Text);
        Assert.DoesNotContain("threshold", chosen.Link("Table as CSV"));
        Assert.Contains("No row passes the threshold", retyped.Text);
    }

    private static string Cell(string csv, string column) =>
        csv.Split("\r\n")[1].Split(',')[Array.IndexOf(csv.Split("\r\n")[0].Split(','), column)];
}
