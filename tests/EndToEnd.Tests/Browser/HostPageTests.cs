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

    [Fact]
    public async Task A_value_posted_by_hand_has_its_unit_and_values_and_alerts_lead_to_their_forms()
    {
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        using var report = new StringContent(
            "<report host='fridge' heartbeat='3600'><probe name='air'><t datasource='inside' unit='°C'>4.5</t></probe></report>");
        (await head.Client.PostAsync("store", report)).EnsureSuccessStatusCode();
        await using var tab = await browser.OpenAsync("/host/db-01");
        var page = tab.Page;

        await page.Locator(".vitals").GetByTitle("Alert on this: memory.used-percent").ClickAsync();
        await Expect(page.Locator("[name=series]")).ToHaveValueAsync("memory.used-percent");
        await page.GoBackAsync();
        await page.GetByTitle("Graph of used-percent[/var]").PressAsync("Tab");
        await Expect(page.Locator(".probe .bell:focus")).ToBeVisibleAsync();
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("[name=series]")).ToHaveValueAsync("disk.used-percent[/var]");
        await page.GoBackAsync();
        await page.GetByText("Change trigger…").First.ClickAsync();
        await Expect(page.GetByLabel("New threshold")).ToBeVisibleAsync();

        await page.GotoAsync(new Uri(new(head.Url), "host/fridge").ToString());
        await Expect(page.Locator(".vitals .card").First).ToHaveTextAsync("inside 4.5 °C");
        await page.Locator(".probe a.value").HoverAsync();
        await Expect(page.Locator(".probe .bell")).ToBeVisibleAsync();
        await tab.AssertLooksRightAsync();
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
        using var data = new TempFolder();
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        foreach (var minute in new[] { 0, 1 })
        {
            var ports = Enumerable.Range(1, 19).Select(port => port > 9
                ? $"<interface name='p{port}' oper='down'/>"
                : $"<interface name='p{port}' oper='up'><in-bits datasource='in-bits[p{port}]' datasourcedef='COUNTER' "
                    + $"unit='bit/s'>{minute * 60_000_000}</in-bits></interface>");
            using var report = new StringContent(
                $"<report host='switch' via='poller' heartbeat='3600' time='{now - 60 + minute * 60}'><probe name='snmp'>"
                + $"<agent address='192.0.2.1'/><system/>{string.Concat(ports)}</probe></report>");
            (await head.Client.PostAsync("store", report)).EnsureSuccessStatusCode();
        }

        await using var tab = await browser.OpenAsync(head.Url, signIn: false);
        await Expect(tab.Page.Locator("td.instead")).ToHaveTextAsync("19 ports");
        await Expect(tab.Page.Locator("td.flow .in")).ToContainTextAsync("9 Mbit/s");
        await tab.AssertLooksRightAsync();

        await tab.Page.Locator("table.hosts tbody th > a").ClickAsync();
        await Expect(tab.Page.Locator(".vitals")).ToHaveTextAsync(new Regex(@"(?s)9 of 19\s.*bit/s"));
    }
}
