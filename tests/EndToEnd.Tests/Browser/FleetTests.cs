using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class FleetTests(BrowserFixture browser)
{
    private const string Names = "table.hosts tbody th > a";

    [Fact]
    public async Task A_host_is_found_while_its_name_is_typed()
    {
        await using var tab = await browser.OpenAsync("/?sort=cpu");
        await tab.AssertAccessibleAsync();
        await tab.Page.GetByLabel("Find a host").PressSequentiallyAsync("nowhere");
        await Expect(tab.Page.GetByText("No host matches")).ToBeVisibleAsync();
        await Expect(tab.Page.GetByLabel("Find a host")).ToBeFocusedAsync();

        await tab.Page.GetByLabel("Find a host").FillAsync("DB-01");
        await Expect(tab.Page.Locator(Names)).ToHaveTextAsync(["db-01"]);
        await Expect(tab.Page).ToHaveURLAsync(new Regex(@"/\?q=DB-01&sort=cpu$"));
        await tab.Page.Locator(Names).ClickAsync();
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("db-01");
    }

    [Fact]
    public async Task A_host_is_found_on_a_phone_without_scripts()
    {
        await using var tab = await browser.OpenAsync("/", adjust: options =>
            (options.JavaScriptEnabled, options.ViewportSize) = (false, new() { Width = 390, Height = 800 }));
        await tab.Page.GetByLabel("Find a host").FillAsync("db-01");
        await tab.PressAsync("Search");

        await Expect(tab.Page.Locator(Names)).ToHaveTextAsync(["db-01"]);
        await Expect(tab.Page.Locator("table.hosts td.share").Last).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task The_page_says_when_it_has_lost_the_Head_and_recovers()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        (await head.Client.PostAsync("/store", new StringContent("<report host='before' heartbeat='3600'/>")))
            .EnsureSuccessStatusCode();
        await using var tab = await browser.OpenAsync(head.Url, signIn: false);
        await head.Process.StopAsync();

        await RefreshAsync(tab);
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("The Head is not answering.");
        await Expect(tab.Page.Locator(Names)).ToHaveTextAsync(["before"]);
        await tab.AssertAccessibleAsync();

        using var again = await HeadProcess.StartAsync(data.Path, "--no-eye", "--urls", head.Url);
        (await again.Client.PostAsync("/store", new StringContent("<report host='after' heartbeat='3600'/>")))
            .EnsureSuccessStatusCode();
        await RefreshAsync(tab);
        await Expect(tab.Page.Locator(Names)).ToHaveTextAsync(["after", "before"]);
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        Assert.All(tab.Errors, error => Assert.Contains("net::ERR_", error));
        tab.Errors.Clear();
    }

    [Fact]
    public async Task A_refresh_keeps_what_is_being_typed_and_notices_a_lost_sign_in()
    {
        await using var tab = await browser.OpenAsync("/alerts");
        await tab.Page.GetByText("Acknowledge…").First.PressAsync("Enter");
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Page.Keyboard.TypeAsync("half a");

        await tab.Page.EvaluateAsync("document.addEventListener('argus:refreshed', () => document.body.id = 'refreshed')");
        await RefreshAsync(tab);
        await Expect(tab.Page.Locator("#refreshed #open-count")).ToContainTextAsync("open");
        await tab.Page.Keyboard.TypeAsync(" note");
        await Expect(tab.Page.Locator("details[open] input:focus")).ToHaveValueAsync("half a note");

        await tab.Page.Context.ClearCookiesAsync();
        await RefreshAsync(tab);
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Sign in again" }).ClickAsync();
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("Sign in");
    }

    // As coming back to the tab does, which spares the test the 15 seconds.
    private static async Task RefreshAsync(Tab tab) =>
        await tab.Page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");
}
