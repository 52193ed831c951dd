using Argus.Benchmarks.Browsing;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class AdminTests(BrowserFixture browser)
{
    [Fact]
    public async Task Signing_in_leads_to_the_page_that_was_asked_for()
    {
        await using var tab = await browser.OpenAsync("/host/db-01", signIn: false);
        await tab.AssertAccessibleAsync();
        await tab.SignInAsync(BrowserFixture.Password);
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("db-01");

        await tab.PressAsync("Sign out");
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("Sign in");
    }

    [Fact]
    public async Task An_alert_is_acknowledged_by_keyboard_with_a_note_and_released()
    {
        await using var tab = await browser.OpenAsync("/alerts");
        var row = tab.Page.Locator("tr", new() { HasText = "disk-full" });
        await row.GetByText("Acknowledge…").PressAsync("Enter");
        await tab.AssertAccessibleAsync();
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Page.Keyboard.TypeAsync("<b>pruning</b> logs\n");

        await Expect(row).ToContainTextAsync("<b>pruning</b> logs");
        var alert = (await browser.Head.GetJsonAsync("/api/v1/alerts?state=firing&trigger=disk-full"))[0]!;
        Assert.Equal("admin", (string?)alert["acknowledgement"]!["by"]);

        // Other tests share this alert.
        await tab.PressAsync("Unacknowledge");
        await Expect(row.GetByText("Acknowledge…")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_configuration_is_checked_mended_and_saved()
    {
        await using var tab = await browser.OpenAsync("/config/edit");
        var text = tab.Page.GetByLabel("argus-config.xml");
        await text.FillAsync(
            $"<argus-config>\n<rrd><graphs-per-row>many</graphs-per-row></rrd>\n{SitePages.Dashboards}</argus-config>");
        await tab.PressAsync("Check");
        await Expect(tab.Page.Locator("[data-line]")).ToHaveTextAsync("Line 2");
        await tab.AssertAccessibleAsync();

        await text.FillAsync((await text.InputValueAsync()).Replace("many", "2"));
        await tab.PressAsync("Save");
        await Expect(tab.Page.GetByText("Saved, and in force.")).ToBeVisibleAsync();
        Assert.Contains("<graphs-per-row>2<",
            await browser.Head.Client.GetStringAsync("/api/v1/config", TestContext.Current.CancellationToken));
    }
}
