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
        await Expect(tab.Page).ToHaveURLAsync("/config/edit");
        Assert.Equal("[]", await tab.Page.EvaluateAsync<string>("sessionStorage['argus-drafts:/config/edit']"));
        Assert.Contains("<graphs-per-row>2<",
            await browser.Head.Client.GetStringAsync("/api/v1/config", TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_draft_outlives_a_keystroke_and_its_slips_are_shown_with_their_fix()
    {
        await using var tab = await browser.OpenAsync("/config/edit");
        var (page, text) = (tab.Page, tab.Page.GetByLabel("argus-config.xml"));
        const string Draft = "<argus-config><triggers><condition><name>c</name><class>XPathCondition</class><parameters>\n"
            + "<expression>//a[b < 5</expression></parameters></condition></triggers></argus-config>";
        await text.FillAsync(Draft);
        await page.ReloadAsync();
        await text.PressAsync("x");
        await page.ReloadAsync();
        await tab.PressAsync("Bring it back");
        await Expect(text).ToHaveValueAsync(Draft);

        await tab.PressAsync("Check");
        await Expect(page.GetByText("change '//a[b < 5' to '//a[b &lt; 5'")).ToBeVisibleAsync();
        await Expect(page.Locator("#drafts p")).ToHaveCountAsync(1);
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Discard it");

        await text.FillAsync(Draft.Replace("< 5", "&lt; 5"));
        await tab.PressAsync("Check");
        await Expect(page.GetByText("is never closed; add ] where it ends")).ToBeVisibleAsync();
        await Expect(page.Locator("#drafts p")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_version_with_a_secret_in_a_file_comes_with_the_command_that_brings_it_back()
    {
        await using var tab = await browser.OpenAsync("/config/edit");
        browser.Data.Write("config-history/900.xml", "<argus-config><triggers><action><name>w</name><class>WebhookAction</class>"
            + "<parameters><url>file:hook</url></parameters></action></triggers></argus-config>");

        await tab.Page.GotoAsync("/config/edit?earlier=900");

        await Expect(tab.Page.Locator("#on-disk pre")).ToContainTextAsync("900.xml");
        await tab.AssertLooksRightAsync();
    }
}
