using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class TableTests(BrowserFixture browser)
{
    private const string Names = "#ports tbody th";

    [Fact]
    public async Task A_large_switch_has_its_busiest_port_and_those_that_are_down_one_click_away()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        var ports = Enumerable.Range(1, 459).Select(number =>
            $"<interface index='{number}' name='Gi1/{number}' admin='up' oper='{(number % 100 == 0 ? "down" : "up")}'>"
            + $"<alias>rack {number}</alias><in-rate>{(number == 321 ? 9_000_000 : number)}</in-rate>"
            + (number == 321 ? "<in-bits datasource='in-bits[Gi1/321]' unit='bit/s'>9000000</in-bits>" : "") + "</interface>");
        using var report = new StringContent(
            "<report host='core' heartbeat='3600'><probe name='snmp'><agent address='192.0.2.1' version='2c'/><system/>"
            + $"{string.Concat(ports)}</probe></report>");
        (await head.Client.PostAsync("store", report)).EnsureSuccessStatusCode();
        await using var tab = await browser.OpenAsync(new Uri(new(head.Url), "/host/core").ToString(), signIn: false);
        var page = tab.Page;

        await page.Locator(".vitals").GetByText("4 down").ClickAsync();
        await Expect(page.Locator(Names)).ToHaveTextAsync(["Gi1/100", "Gi1/200", "Gi1/300", "Gi1/400"]);
        await Expect(page.Locator(Names).First).ToBeInViewportAsync();
        await Expect(page.Locator("#ports .status.alarm")).ToHaveCountAsync(4);

        await page.GetByRole(AriaRole.Link, new() { Name = "all 459" }).ClickAsync();
        await page.Locator("#ports").GetByRole(AriaRole.Link, new() { Name = "Next" }).ClickAsync();
        await Expect(page.Locator(Names).First).ToHaveTextAsync("Gi1/26");
        await page.GetByRole(AriaRole.Searchbox, new() { Name = "Filter: Ports" }).FillAsync("rack 400");
        await Expect(page.Locator(Names)).ToHaveTextAsync(["Gi1/400"]);
        await tab.AssertLooksRightAsync();

        await page.Locator(".vitals").GetByText("Gi1/321").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("core / Gi1/321");
        await Expect(page.GetByAltText("Graph of Traffic of Gi1/321")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Long_names_break_instead_of_widening_the_page()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        var name = new string('w', 90);
        using var report = new StringContent($"""
            <report host='{name}' tags='{name[..40]}'>
              <probe name='p'><{name}>1</{name}></probe>
              <probe name='disk'><filesystem mount='/{name}'><used-percent>99</used-percent></filesystem></probe>
            </report>
            """);
        (await head.Client.PostAsync("store", report)).EnsureSuccessStatusCode();
        await using var tab = await browser.OpenAsync(head.Url, signIn: false);
        List<string> findings = [];
        foreach (var path in new[] { "/", $"/host/{name}", "/alerts", "/docs/prometheus" })
        {
            await tab.Page.GotoAsync(new Uri(new(head.Url), path).ToString());
            foreach (var width in new[] { 360, 800 })
            {
                await tab.Page.SetViewportSizeAsync(width, 800);
                findings.AddRange(await tab.LayoutFindingsAsync());
            }
        }

        Assert.Empty(findings);
    }

    [Fact]
    public async Task A_table_is_sorted_and_filtered_on_a_phone_without_scripts()
    {
        await using var tab = await browser.OpenAsync("/compare?datasource=snmp.in-bits[*]&view=ranked", adjust: options =>
            (options.JavaScriptEnabled, options.ViewportSize) = (false, new() { Width = 390, Height = 800 }));
        var page = tab.Page;
        var items = page.Locator("#ranking tbody").GetByText("Gi1/0/");
        await Expect(items).ToHaveTextAsync(["Gi1/0/1", "Gi1/0/2"]);
        await page.Locator("#ranking thead").GetByText("Average").ClickAsync();
        await Expect(items).ToHaveTextAsync(["Gi1/0/2", "Gi1/0/1"]);

        await page.GotoAsync("/config");
        await page.GetByRole(AriaRole.Searchbox, new() { Name = "Filter: Triggers in force" }).FillAsync("host-silent");
        await tab.PressAsync("Filter");
        await Expect(page.Locator("#triggers tbody td:first-child")).ToHaveTextAsync(["host-silent"]);
        await Expect(page.Locator("#triggers tbody td").Last).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task The_ranking_of_all_ports_and_the_traffic_of_all_hosts_look_right()
    {
        await using var tab = await browser.OpenAsync("/host/switch-01/port?port=Gi1/0/2");
        await tab.Page.GetByText("Rank all by snmp.in-bits[*]").ClickAsync();
        await Expect(tab.Page.Locator("#ranking tbody tr").First).ToContainTextAsync("Gi1/0/1");
        await tab.AssertLooksRightAsync();

        await tab.Page.GotoAsync("/traffic");
        await tab.Page.Locator("#hosts").GetByRole(AriaRole.Link, new() { Name = "In", Exact = true }).ClickAsync();
        await Expect(tab.Page.Locator("#hosts [aria-sort=descending]")).ToHaveTextAsync("In");
        await tab.AssertLooksRightAsync();
    }
}
