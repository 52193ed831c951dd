using System.Net;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

/// <summary>A page says what it leaves out.</summary>
public class PageRemarkTests
{
    [Theory]
    [InlineData("/host/h?from=junk", HttpStatusCode.BadRequest, "'junk'")]
    [InlineData("/?sort=junk", HttpStatusCode.BadRequest, "'junk'")]
    [InlineData("/alerts/history?host=nope", HttpStatusCode.NotFound, "No host named 'nope'")]
    [InlineData("/events?host=nope", HttpStatusCode.NotFound, "No host named 'nope'")]
    public async Task A_page_without_its_wrong_parameter_stays_current(string path, HttpStatusCode status, string cause)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        using var browser = new FormBrowser(head);

        var page = await browser.OpenAsync(path);

        Assert.Equal((status, "15"), (page.Status, page.Html.Body!.GetAttribute("data-refresh")));
        Assert.Contains(cause, page.Text);
        Assert.Equal("", (await browser.OpenAsync("/host/nope")).Html.Body!.GetAttribute("data-refresh"));
    }

    [Fact]
    public async Task A_link_to_the_past_leads_on_to_the_history_in_the_former_unit()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var unit in new[] { "ms", "ms", "%" })
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", Probe("p", Value("v", 50, $"arg:unit='{unit}'"))));
        }

        using var browser = new FormBrowser(head);
        var range = $"from={TestHead.Start.ToUnixTimeSeconds()}&to={TestHead.Start.ToUnixTimeSeconds() + 120}";

        var link = (await browser.OpenAsync($"/host/h/datasource?datasource=p.v&{range}")).Link("p.v (ms)");

        Assert.Equal($"/host/h/datasource?datasource=p.v (ms)&{range}", Uri.UnescapeDataString(link));
        Assert.Equal(HttpStatusCode.OK, (await browser.OpenAsync(link)).Status);
    }

    [Fact]
    public async Task A_comparison_names_a_mistyped_host_and_the_filter_that_a_dashboard_drops()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("web-01", Probe("p", Value("v", 1))));
        head.Time.Advance(TimeSpan.FromMinutes(1));
        await head.StoreAsync(Report("web-01", Probe("p", Value("v", 1))));
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);

        var page = await browser.OpenAsync("/compare?datasource=p.v&hosts=web-01,wbe-02&ranking.q=web");

        Assert.Equal("'wbe-02' matches no host.", page.Html.QuerySelector(".notice.warning")!.TextContent.Trim());
        Assert.Contains("without the table's filter “web”", page.Text);
        Assert.Null((await browser.OpenAsync("/compare?datasource=p.v&hosts=web-01")).Html.QuerySelector(".notice"));
    }

    [Theory]
    [InlineData("daily", "until removed")]
    [InlineData("weekdays", "5 d left")]
    [InlineData("mon, wed", "1 d left")]
    public async Task A_silence_lasts_through_its_adjoining_days(string days, string left)
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head);

        var page = await browser.SendAsync(
            await browser.OpenAsync("/alerts/silences?hosts=*"), ("kind", "recurring"), ("days", days));

        Assert.Equal(left, page.Html.QuerySelector("td.name .muted")!.TextContent);
    }
}
