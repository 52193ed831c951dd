using System.Text.RegularExpressions;
using Argus.Benchmarks.Simulation;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class FlowExplorerTests(BrowserFixture browser)
{
    [Fact]
    public async Task A_zoomed_interface_graph_leads_to_the_top_talkers_records()
    {
        await using var tab = await browser.OpenAsync("/host/switch-01?from=-90m");
        var page = tab.Page;
        await DragAsync(page, 0.4f, 0.8f);
        var zoomed = new Uri(page.Url).Query.TrimStart('?');

        await page.GetByLabel("Flows behind Traffic on Gi1/0/1").First.ClickAsync();
        await Expect(page).ToHaveURLAsync(new Regex($"/flows\\?.*&{zoomed}$"));
        await Expect(page.GetByLabel("Filter")).ToHaveValueAsync("exporter 192.0.2.1 and if 1");
        await Expect(page.Locator("#answer td.key").First).ToHaveTextAsync(SimulatedFlows.Hog);
        await tab.AssertAccessibleAsync();

        await page.Locator(".scripted .plot").PressAsync("Home");
        await Expect(page.Locator(".reading .readout")).ToContainTextAsync($"{SimulatedFlows.Hog} → 203.0.113.200");
        await DragAsync(page, 0.1f, 0.9f);

        await page.Locator("#answer td.key a").First.ClickAsync();
        await Expect(page.Locator("#answer td.key")).ToHaveTextAsync(["873 (rsync)"]);
        await page.Locator("#answer").GetByText("Records").ClickAsync();
        await Expect(page.Locator("#answer h2")).ToHaveTextAsync("10 records");
        await page.GetByText("All fields").First.ClickAsync();
        await Expect(page.Locator("#answer dl").First.GetByText("rsync")).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Without_JavaScript_the_form_asks_and_an_anomaly_leads_to_its_cause()
    {
        await using var tab = await browser.OpenAsync("/flows?from=-6h", adjust: options => options.JavaScriptEnabled = false);
        var page = tab.Page;
        await page.GetByLabel("Filter").FillAsync("exporter 192.0.2.1");
        await page.Locator("select[name=by]").First.SelectOptionAsync(new SelectOptionValue { Label = "In interface" });
        await tab.PressAsync("Apply");
        await Expect(page.Locator("#answer td.key"))
            .ToHaveTextAsync(["192.0.2.1 (switch-01)", "Gi1/0/1", "192.0.2.1 (switch-01)", "Gi1/0/2"]);
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "6 h", Pressed = true })).ToBeVisibleAsync();

        await page.GetByRole(AriaRole.Link, new() { Name = "Interfaces", Exact = true }).ClickAsync();
        await page.Locator("#answer .status").First.ClickAsync();
        await Expect(page.Locator("#answer td.key").First).ToHaveTextAsync(SimulatedFlows.Hog);
    }

    /// <summary>Zooms the first graph to a stretch between two shares of its width.</summary>
    private static async Task DragAsync(IPage page, float from, float to)
    {
        var (before, plot) = (page.Url, page.Locator(".scripted .plot").First);
        await plot.EvaluateAsync("plot => plot.scrollIntoView({ block: 'center' })");
        await page.WaitForFunctionAsync("() => document.querySelector('.plot img').naturalWidth > 0");
        var box = (await plot.BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(box.X + box.Width * from, box.Y + 80);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + box.Width * to, box.Y + 80);
        await page.Mouse.UpAsync();
        await Expect(page).Not.ToHaveURLAsync(before);
        await page.LoadedAsync();
    }
}
