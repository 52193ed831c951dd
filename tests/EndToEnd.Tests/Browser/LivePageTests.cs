using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class LivePageTests(BrowserFixture browser)
{
    [Fact]
    public async Task A_hosts_page_follows_its_reports_and_keeps_the_zoom_and_the_crosshair()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        await ReportAsync(head, "ok", "depth");
        await using var tab = await OpenPausedAsync(head, "host/live?from=-1h");
        var page = tab.Page;
        await tab.PressAsync("Zoom out");
        await page.Locator(".plot").PressAsync("End");
        await Expect(page.Locator(".reading .readout")).ToBeVisibleAsync();

        await ReportAsync(head, "critical", "depth", "width");
        await page.Clock.FastForwardAsync(60_000);

        await Expect(page.Locator(".heading .status").First).ToHaveTextAsync("alarm");
        await Expect(page.Locator(".scripted .plot")).ToHaveCountAsync(2);
        await Expect(page.Locator(".plot:focus .readout")).ToContainTextAsync("depth");
        await Expect(page).ToHaveURLAsync(new Regex("from=-7200s$"));
    }

    [Fact]
    public async Task A_page_counts_its_ages_on_and_says_at_any_scroll_position_why_it_is_out_of_date()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        await ReportAsync(head, "ok", "a", "b", "c", "d", "e", "f");
        await using var tab = await OpenPausedAsync(head, "host/live");
        var (page, lost) = (tab.Page, tab.Page.Locator("#lost"));

        // The Head hangs while the laptop sleeps for three hours.
        await page.RouteAsync("**/host/live", _ => { });
        await page.Clock.FastForwardAsync("03:00:00");
        await Expect(lost).ToContainTextAsync("Waiting for the Head.");
        await Expect(page.Locator("main time", new() { HasText = "ago" }).First).ToHaveTextAsync(new Regex("3 h.* ago"));
        await page.Clock.RunForAsync(30_000);
        await Expect(lost).ToContainTextAsync("The Head is not answering.");
        await Expect(page).ToHaveTitleAsync(new Regex("^Out of date: "));
        await Expect(page.Locator("main")).ToHaveCSSAsync("filter", "grayscale(1)");
        await Expect(lost).ToBeInViewportAsync();
        await page.Locator("footer").ScrollIntoViewIfNeededAsync();
        await Expect(lost).ToBeInViewportAsync();

        await page.RouteAsync("**/host/live", route => route.FulfillAsync(new() { Status = 500 }));
        await RefreshAsync(page);
        await Expect(lost).ToContainTextAsync("error 500");
        await page.Clock.ResumeAsync();
        await tab.AssertLooksRightAsync();

        await page.UnrouteAllAsync();
        await RefreshAsync(page);
        await Expect(lost).ToHaveCountAsync(0);

        (await head.Client.DeleteAsync("api/v1/hosts/live")).EnsureSuccessStatusCode();
        await RefreshAsync(page);
        await Expect(lost).ToContainTextAsync("has been removed");
        Assert.All(tab.Errors, error => Assert.Contains("Failed to load resource", error));
        tab.Errors.Clear();
    }

    [Fact]
    public async Task A_note_outlives_its_alert_and_a_refresh_keeps_the_answer_to_a_form()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        await ReportAsync(head, "critical", "depth");
        await using var tab = await OpenPausedAsync(head, "alerts");
        var page = tab.Page;
        await page.GetByText("Acknowledge…").ClickAsync();
        await page.GetByLabel("Note", new() { Exact = true }).FillAsync("half a note");

        await ReportAsync(head, "ok", "depth");
        await RefreshAsync(page);
        await Expect(page.GetByText("Nothing is firing")).ToBeVisibleAsync();
        await Expect(page.Locator("[data-gone] input:focus")).ToHaveValueAsync("half a note");

        await page.Locator("#action-states button").First.ClickAsync();
        await Expect(page.Locator(".notice.ok")).ToContainTextAsync("delivered the test notice");
        await page.EvaluateAsync("document.addEventListener('argus:refreshed', () => document.body.classList.add('refreshed'))");
        await RefreshAsync(page);
        await Expect(page.Locator(".refreshed .notice.ok")).ToContainTextAsync("delivered the test notice");
    }

    // As coming back to the tab does. The page's clock may stand, so it is moved on a little.
    private static async Task RefreshAsync(IPage page)
    {
        await page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");
        await page.Clock.RunForAsync(1);
    }

    private static async Task ReportAsync(HeadProcess head, string health, params string[] series)
    {
        var values = string.Concat(series.Select(name => $"<{name} datasource='{name}' unit='u{name}'>1</{name}>"));
        using var report = new StringContent(
            $"<report host='live' heartbeat='3600'><probe name='p' health='{health}'>{values}</probe></report>");
        (await head.Client.PostAsync("store", report)).EnsureSuccessStatusCode();
    }

    private async Task<Tab> OpenPausedAsync(HeadProcess head, string path)
    {
        var tab = await browser.OpenAsync("/sign-in", signIn: false);
        await tab.Page.Clock.InstallAsync();
        await tab.Page.Clock.PauseAtAsync(DateTime.UtcNow.AddMinutes(10));
        await tab.Page.GotoAsync(new Uri(new(head.Url), path).ToString());
        return tab;
    }
}
