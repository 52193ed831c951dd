using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class FormAndTimeTests(BrowserFixture browser)
{
    [Fact]
    public async Task A_wrong_time_is_marked_and_a_day_is_the_viewers_own()
    {
        await using var tab = await browser.OpenAsync("/alerts/history?host=web-01");
        tab.ExpectsRefusals = true;
        await Field(tab, "From").FillAsync("2026-01-04");
        await Field(tab, "to").FillAsync("soon");
        await tab.PressAsync("Show");

        var to = tab.Page.GetByRole(AriaRole.Textbox, new() { Name = "to", Exact = true });
        await Expect(to).ToHaveAccessibleDescriptionAsync(new Regex("^to is 'soon', but must be"));
        await Expect(to).ToBeFocusedAsync();
        await tab.AssertLooksRightAsync();

        await to.FillAsync("2026-01-04");
        await tab.PressAsync("Show");
        await Expect(tab.Page).ToHaveURLAsync(new Regex("host=web-01&from=1767452400&to=1767538799"));
        await Expect(tab.Page.Locator(".zone")).ToHaveTextAsync("Asia/Tokyo");

        // As on a first visit, when the Head does not know the zone yet.
        await tab.Page.Context.ClearCookiesAsync(new() { Name = "argus-zone" });
        await tab.Page.GotoAsync("/availability?from=2026-01-04&to=2026-01-04", new() { WaitUntil = WaitUntilState.Commit });
        await Expect(tab.Page).ToHaveURLAsync(new Regex("from=1767452400&to=1767538800"));
    }

    [Fact]
    public async Task A_day_is_the_viewers_own_even_if_another_tab_told_the_zone_while_the_page_loaded()
    {
        await using var tab = await browser.OpenAsync("/availability");
        await tab.Page.Context.ClearCookiesAsync(new() { Name = "argus-zone" });
        await tab.Page.AddInitScriptAsync("document.cookie = 'argus-zone=Asia/Tokyo|540; path=/'");

        await tab.Page.GotoAsync("/availability?from=2026-01-04&to=2026-01-04", new() { WaitUntil = WaitUntilState.Commit });

        await Expect(tab.Page).ToHaveURLAsync(new Regex("from=1767452400&to=1767538800"));
    }

    [Fact]
    public async Task A_silence_keeps_its_text_over_its_kinds_and_the_end_of_the_session()
    {
        await using var tab = await browser.OpenAsync("/alerts/silences");
        tab.ExpectsRefusals = true;
        var page = tab.Page;
        await Field(tab, "Hosts").FillAsync("no-such-host");
        await page.GetByLabel("Plan a recurring window").CheckAsync();
        await Field(tab, "Days").FillAsync("weekdays");
        await page.GetByLabel("Plan one window").CheckAsync();
        await Expect(Field(tab, "Days")).ToBeHiddenAsync();
        await page.GetByLabel("Plan a recurring window").CheckAsync();

        await page.Context.ClearCookiesAsync(new() { Name = "argus-session" });
        await tab.PressAsync("Plan window");
        await tab.SignInAsync(BrowserFixture.Password);
        await Expect(page.Locator(".kept")).ToContainTextAsync("weekdays");
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Send it again");

        var row = page.Locator("tr", new() { HasText = "no-such-host" });
        await Expect(row).ToContainTextAsync("weekdays all day Asia/Tokyo");
        await tab.AssertLooksRightAsync();
        await row.GetByText("Remove").ClickAsync();
        await Expect(row).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_sign_in_form_from_before_another_sign_in_leads_on()
    {
        await using var tab = await browser.OpenAsync("/events?q=disk", signIn: false);

        // The other tab: it shares this one's cookies.
        var form = tab.Page.APIRequest.CreateFormData().Set("name", "admin").Set("password", BrowserFixture.Password)
            .Set("__RequestVerificationToken", await tab.Page.Locator("[name=__RequestVerificationToken]").InputValueAsync());
        Assert.EndsWith("/alerts", (await tab.Page.APIRequest.PostAsync("/sign-in?next=alerts", new() { Form = form })).Url);
        await tab.SignInAsync(BrowserFixture.Password);

        await Expect(tab.Page).ToHaveURLAsync(new Regex(@"/events\?q=disk$"));
        await tab.AssertLooksRightAsync();
    }

    [Fact]
    public async Task Flows_keep_their_grouping_and_their_rows_and_download_their_figures()
    {
        await using var tab = await browser.OpenAsync("/flows?filter=proto+tcp&by=dst&threshold=1MiB");
        var page = tab.Page;
        await page.GetByRole(AriaRole.Link, new() { Name = "Clear" }).ClickAsync();
        await page.GetByLabel("Rank by").SelectOptionAsync("flows");
        await tab.PressAsync("Apply");

        await Expect(page.GetByText("was for bytes")).ToBeVisibleAsync();
        await Expect(page.Locator("#answer thead")).ToContainTextAsync("Destination");
        await tab.AssertLooksRightAsync();

        // The time control and the page's form each take the other's typing along.
        await Field(tab, "Filter").FillAsync("proto udp");
        await Field(tab, "From").FillAsync("2h");
        await tab.PressAsync("Show");
        await Expect(page).ToHaveURLAsync(new Regex(@"^(?=.*filter=proto(\+|%20)udp).*from=2h"));
        await page.LoadedAsync();
        await Field(tab, "From").FillAsync("3h");
        await Field(tab, "Filter").FillAsync("proto tcp");
        await tab.PressAsync("Apply");
        await Expect(page).ToHaveURLAsync(new Regex(@"^(?=.*filter=proto(\+|%20)tcp).*from=3h"));

        await page.Locator("#answer tbody").GetByText("Records").First.ClickAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Table as CSV").ClickAsync());
        Assert.Contains(",bytes,packets,exportedBytes,", File.ReadLines(await download.PathAsync()).First());
    }

    private static ILocator Field(Tab tab, string label) =>
        tab.Page.GetByRole(AriaRole.Textbox, new() { Name = label, Exact = true, IncludeHidden = true });
}
