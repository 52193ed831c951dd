using System.Text.RegularExpressions;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class HostPageTests(BrowserFixture browser)
{
    [Fact]
    public async Task The_first_screen_says_what_is_wrong_and_has_the_first_graphs()
    {
        await using var tab = await browser.OpenAsync(
            "/host/db-01", adjust: options => options.ViewportSize = new() { Width = 1280, Height = 800 });
        var page = tab.Page;
        await Expect(page.Locator(".host-problems li").First).ToHaveTextAsync(new Regex(@"/var is .* full\s+since \d{4}-"));
        await Expect(page.Locator(".plot img").First).ToHaveAttributeAsync("alt", "Graph of Disk usage");
        await page.Locator(".graph-menu summary").First.ClickAsync();
        await Expect(page.GetByText("Permanent link").First).ToBeVisibleAsync();
        await tab.AssertLooksRightAsync();

        foreach (var host in new[] { "db-01", "switch-01", "shop" })
        {
            await page.GotoAsync($"/host/{host}");
            await Expect(page.Locator(".vitals")).ToBeInViewportAsync(new() { Ratio = 1 });
            await Expect(page.Locator(".scripted .plot").First).ToBeInViewportAsync(new() { Ratio = 1 });
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_link_to_a_range_opens_at_the_graphs_on_a_phone(bool hasScripts)
    {
        await using var tab = await browser.OpenAsync("/host/db-01?from=-90m&to=-30m", adjust: options =>
            (options.JavaScriptEnabled, options.ViewportSize) = (hasScripts, new() { Width = 390, Height = 700 }));

        await Expect(tab.Page.Locator(".plot").First).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task The_list_counts_a_switchs_ports_and_bits_as_its_page_does()
    {
        await using var tab = await browser.OpenAsync("/?q=switch-01");
        await Expect(tab.Page.Locator("td.instead")).ToHaveTextAsync("2 ports");
        await Expect(tab.Page.Locator("td.flow .in")).ToContainTextAsync("bit/s");
        await tab.AssertLooksRightAsync();

        await tab.Page.Locator("table.hosts tbody th > a").ClickAsync();
        await Expect(tab.Page.Locator(".vitals")).ToHaveTextAsync(new Regex(@"(?s)of 2\s.*bit/s"));
    }
}
