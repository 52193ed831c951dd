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
        await PassMinutesAsync([tab]);

        await Expect(page.Locator(".heading .status").First).ToHaveTextAsync("alarm");
        await Expect(page.Locator(".scripted .plot")).ToHaveCountAsync(2);
        await Expect(page.Locator(".plot:focus .readout")).ToContainTextAsync("depth");
        await Expect(page).ToHaveURLAsync(new Regex("from=-7200s$"));
    }

    [Fact]
    public async Task Open_pages_show_a_disk_filling_up_its_host_falling_silent_the_mail_failing_and_the_Head_stopping()
    {
        await using var mail = new MailServer();
        using var data = new TempFolder();
        data.Write("argus-config.xml", $"""
            <argus-config>
              <triggers>
                <default-action>mail</default-action>
                <action><name>mail</name><class>MailAction</class><parameters>
                  <smtp>{mail.Address}</smtp><sender>argus@example.org</sender><recipient>nobody@example.org</recipient>
                </parameters></action>
              </triggers>
              <dashboards><dashboard><name>disks</name>
                <graph><host>live</host><datasource>disk.used-percent[/]</datasource></graph>
                <compare><datasource>disk.used-percent[/]</datasource><view>ranked</view><by>last</by></compare>
              </dashboard></dashboards>
            </argus-config>
            """);
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        await ReportDiskAsync(head, "live", percent: 40, heartbeat: 3600);
        await using var host = await OpenPausedAsync(head, "host/live");
        await using var list = await OpenPausedAsync(head, "?sort=junk");
        await using var alerts = await OpenPausedAsync(head, "alerts");
        await using var dashboard = await OpenPausedAsync(head, "dashboards/disks");
        Tab[] tabs = [host, list, alerts, dashboard];
        var action = alerts.Page.Locator("#action-states tr", new() { HasText = "mail" }).Locator(".status");
        await Expect(host.Page.Locator(".heading .status")).ToHaveTextAsync("ok");
        await Expect(action).ToHaveTextAsync("idle");
        var graph = dashboard.Page.Locator(".plot img[src]");
        var drawn = await graph.GetAttributeAsync("src");

        await ReportDiskAsync(head, "live", percent: 99, heartbeat: 1);
        await ReportDiskAsync(head, "new", percent: 77, heartbeat: 3600);
        await Eventually.True(
            async () => (string?)(await head.GetJsonAsync("api/v1/hosts/live"))["status"] == "stale"
                && (await head.Client.GetStringAsync("alerts")).Contains(">failing<"),
            "the host to be stale and the mail to fail");
        await PassMinutesAsync(tabs);

        await Expect(host.Page.Locator(".heading .status")).ToHaveTextAsync("stale");
        await Expect(host.Page.Locator(".host-facts").First).ToContainTextAsync("Old report");
        await Expect(host.Page.Locator(".host-problems")).ToContainTextAsync("/ is 99% full");
        await Expect(host.Page.Locator(".vitals .old")).ToContainTextAsync("Fullest disk, last known 99%");
        await Expect(list.Page.Locator("table.hosts tbody tr").First).ToContainTextAsync(new Regex("(?s)stale.*99%"));
        await Expect(alerts.Page.Locator("#alert-lists")).ToContainTextAsync("/ is 99% full");
        await Expect(action).ToHaveTextAsync("failing");
        await Expect(dashboard.Page.Locator(".panel tbody")).ToContainTextAsync("77%");
        await Expect(graph).Not.ToHaveAttributeAsync("src", drawn!);
        await host.Page.Clock.ResumeAsync();
        await host.AssertLooksRightAsync();

        await head.Process.StopAsync();
        await PassMinutesAsync(tabs);
        foreach (var tab in tabs)
        {
            await Expect(tab.Page.Locator("#lost")).ToContainTextAsync("The Head is not answering.");
            await tab.Page.CloseAsync();
            Assert.All(tab.Errors, error => Assert.Contains("net::ERR_", error));
            tab.Errors.Clear();
        }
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
        await page.LoadedAsync();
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

    // The longest pause between refreshes: that of a dashboard which was slow to make.
    private static async Task PassMinutesAsync(IEnumerable<Tab> tabs)
    {
        foreach (var tab in tabs)
        {
            await tab.Page.Clock.FastForwardAsync("04:01");

            // The test's clock puts off by a millisecond a timer that another one has set.
            await tab.Page.Clock.RunForAsync(1);
        }
    }

    private static async Task ReportDiskAsync(HeadProcess head, string host, int percent, int heartbeat)
    {
        using var report = new StringContent($"""
            <report host="{host}" heartbeat="{heartbeat}"><probe name="disk"><filesystem mount="/" device="sda">
              <size-bytes>1000</size-bytes><used-percent datasource="used-percent[/]" unit="%">{percent}</used-percent>
            </filesystem></probe></report>
            """);
        (await head.Client.PostAsync("store", report)).EnsureSuccessStatusCode();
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
        tab.ExpectsRefusals = path.Contains("junk");
        await tab.Page.Clock.InstallAsync();
        await tab.Page.Clock.PauseAtAsync(DateTime.UtcNow.AddMinutes(10));
        await tab.Page.GotoAsync(new Uri(new(head.Url), path).ToString());
        return tab;
    }
}
