using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class AcrossHostsTests(BrowserFixture browser)
{
    [Fact]
    public async Task A_trigger_is_tried_and_its_xml_copied()
    {
        await using var tab = await browser.OpenAsync(
            "/triggers", adjust: options => options.Permissions = ["clipboard-read", "clipboard-write"]);

        await tab.Page.GetByText("A disk is over 80% full").ClickAsync();
        await tab.PressAsync("Copy");

        await Expect(tab.Page.GetByRole(AriaRole.Button, new() { Name = "Copied" })).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".matches")).ToContainTextAsync("db-01");
        Assert.Contains("<expression>//filesystem[used-percent &gt; 80]</expression>",
            await tab.Page.EvaluateAsync<string>("navigator.clipboard.readText()"));
        await tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task An_open_dashboard_follows_new_values_and_new_hosts()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("dashboards.xml"), """
            <argus-config><dashboards><dashboard>
              <name>d</name>
              <compare><datasource>p.ranked</datasource><view>ranked</view></compare>
              <graph><host>late</host><datasource>p.drawn</datasource></graph>
            </dashboard></dashboards></argus-config>
            """);
        using var head = await HeadProcess.StartAsync(folder.Path, "--no-eye", "--config", folder.PathOf("dashboards.xml"));
        await using var tab = await browser.OpenAsync("/sign-in", signIn: false);
        await tab.Page.Clock.InstallAsync();
        await tab.Page.GotoAsync(new Uri(new(head.Url), "/dashboards/d").ToString());
        await tab.Page.EvaluateAsync("window.isFirstLoad = true");

        await ReportAndWaitAsync("early", "ranked");
        await Expect(tab.Page.Locator(".ranking")).ToContainTextAsync("early");
        Assert.True(await tab.Page.EvaluateAsync<bool>("window.isFirstLoad === true"));
        await tab.AssertAccessibleAsync();

        await ReportAndWaitAsync("late", "drawn");
        await Expect(tab.Page.GetByAltText("Graph of late: p.drawn")).ToBeVisibleAsync();

        async Task ReportAndWaitAsync(string host, string series)
        {
            using var report = new StringContent(
                $"<report host='{host}'><probe name='p'><v datasource='{series}'>1</v></probe></report>");
            (await head.Client.PostAsync("store", report)).EnsureSuccessStatusCode();
            await tab.Page.Clock.FastForwardAsync(61_000);
        }
    }
}
