using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class SearchTests(BrowserFixture browser)
{
    [Fact]
    public async Task The_slash_key_a_few_words_and_an_arrow_lead_to_a_graph()
    {
        await using var tab = await browser.OpenAsync("/alerts");
        await tab.Page.LoadedAsync();
        await tab.Page.Keyboard.PressAsync("/");
        await tab.Page.Keyboard.InsertTextAsync("db-01 busy-percent cp");
        await Expect(tab.Page.Locator(".drop-down h2").First).ToHaveTextAsync("Graphs");
        await tab.AssertLooksRightAsync();

        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.Page.Keyboard.PressAsync("u");
        await Expect(tab.Page.GetByLabel("Search hosts")).ToHaveValueAsync("db-01 busy-percent cpu");

        // With the list closed, the next one is known to be for the new text.
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await Expect(tab.Page.Locator(".drop-down h2").First).ToHaveTextAsync("Graphs");
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator("h1")).ToContainTextAsync("db-01");
        Assert.Contains("/datasource?graph=", tab.Page.Url);
    }

    [Fact]
    public async Task Without_scripts_Enter_opens_the_results_or_the_host_of_that_name()
    {
        await using var tab = await browser.OpenAsync("/", adjust: options => options.JavaScriptEnabled = false);
        var box = tab.Page.GetByLabel("Search hosts");
        await box.FillAsync("web");
        await box.PressAsync("Enter");
        await Expect(tab.Page.Locator("#search-results h2").First).ToHaveTextAsync("Hosts");

        await box.FillAsync("WEB-01");
        await box.PressAsync("Enter");
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("web-01");
    }
}
