using System.Globalization;
using System.Text.RegularExpressions;
using System.Web;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class GraphTests(BrowserFixture browser)
{
    private const string LastHour = "/host/web-01?from=-1h";

    [Fact]
    public async Task Dragging_zooms_every_graph_and_Back_undoes_it()
    {
        await using var tab = await browser.OpenAsync(LastHour);
        var (page, box) = (tab.Page, await ShowFirstAsync(tab.Page));
        var before = await ShownSpanAsync(page, 0);
        await tab.AssertAccessibleAsync();

        await page.Mouse.MoveAsync(box.X + 150, box.Y + 80);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + 250, box.Y + 80);
        var released = await Readout(page).Locator(".when").InnerTextAsync();
        await Expect(page.Locator(".selection")).ToHaveCSSAsync("width", "100px");
        await page.Mouse.UpAsync();
        await Expect(page).ToHaveURLAsync(new Regex(@"from=\d+&to=\d+$"));

        var zoomed = SpanOf(page.Url);
        Assert.InRange(zoomed.To - zoomed.From, 1050, 1300);
        Assert.InRange(zoomed.From, before.From + 900, before.From + 1400);
        Assert.EndsWith("GMT+9", released);
        Assert.Equal(zoomed, await ShownSpanAsync(page, 1));
        Assert.Equal(zoomed, SpanOf((await page.GetByText("CSV").Last.GetAttributeAsync("href"))!));

        await tab.PressAsync("Zoom out");
        Assert.Equal(2 * (zoomed.To - zoomed.From), await ShownLengthAsync(page));
        await page.GoBackAsync();
        await page.GoBackAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "1 h", Pressed = true })).ToBeVisibleAsync();
        Assert.Equal(3600, await ShownLengthAsync(page));
    }

    [Fact]
    public async Task Dates_and_the_crosshair_are_in_the_viewers_zone_and_work_by_keyboard()
    {
        await using var tab = await browser.OpenAsync(LastHour);
        var page = tab.Page;
        var to = (DateTimeOffset.UtcNow.ToUnixTimeSeconds() - 1800) / 60 * 60;
        await page.GetByLabel("From", new() { Exact = true }).FillAsync(InTokyo(to - 1200, "yyyy-MM-ddTHH:mm"));
        await page.GetByLabel("to", new() { Exact = true }).FillAsync(InTokyo(to, "yyyy-MM-ddTHH:mm"));
        await tab.PressAsync("Show");
        await Expect(page).ToHaveURLAsync(new Regex(@"&to=\d+"));
        await ShowFirstAsync(page);
        Assert.Equal((to - 1200, to), SpanOf(page.Url));

        await page.Locator(".plot").First.PressAsync("End");
        await Expect(Readout(page)).ToContainTextAsync(InTokyo(to, "yyyy-MM-dd HH:mm:ss"));
        await page.Keyboard.PressAsync("ArrowLeft");
        await Expect(Readout(page)).ToContainTextAsync(InTokyo(to - 60, "yyyy-MM-dd HH:mm:ss"));
        var stored = await browser.Head.GetJsonAsync(
            $"/api/v1/series?host=web-01&datasource=cpu.busy-percent&from={to - 120}&to={to - 60}");
        var read = double.Parse(
            (await Readout(page).Locator("b").First.InnerTextAsync()).TrimEnd('%'), CultureInfo.InvariantCulture);
        Assert.Equal((double)stored["points"]![0]![1]!, read, tolerance: 0.051);

        var image = await page.Locator(".plot img").First.GetAttributeAsync("src");
        Assert.Contains("Asia/Tokyo", await (await page.APIRequest.GetAsync(image!)).TextAsync());
        await Expect(page.Locator("time").Last).ToHaveAttributeAsync("title", new Regex(@"GMT\+9$"));

        await page.Keyboard.PressAsync("+");
        await Expect(page).ToHaveURLAsync(new Regex($"from={to - 600}&to={to}$"));
    }

    [Fact]
    public async Task A_dark_phone_gets_images_of_its_width_as_they_come_into_view_and_zooms_by_touch()
    {
        await using var tab = await browser.OpenAsync(LastHour, adjust: options =>
            (options.ViewportSize, options.HasTouch, options.ColorScheme) =
                (new() { Width = 390, Height = 800 }, true, ColorScheme.Dark));
        var (page, box) = (tab.Page, await ShowFirstAsync(tab.Page));

        await Expect(page.Locator(".plot img").First).ToHaveAttributeAsync("src", new Regex($"width={box.Width}&.*theme=dark"));
        Assert.Null(await page.Locator(".plot img").Last.GetAttributeAsync("src"));
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await tab.AssertAccessibleAsync();

        var finger = await page.Context.NewCDPSessionAsync(page);
        foreach (var (type, x) in new[] { ("touchStart", 120), ("touchMove", 180), ("touchMove", 240), ("touchEnd", 0) })
        {
            object[] points = x == 0 ? [] : [new Dictionary<string, float> { ["x"] = box.X + x, ["y"] = box.Y + 80 }];
            await finger.SendAsync("Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = points });
        }

        await Expect(page).ToHaveURLAsync(new Regex(@"from=\d+&to=\d+$"));
        Assert.InRange(await ShownLengthAsync(page), 1400, 1900);
    }

    [Fact]
    public async Task Without_JavaScript_the_dates_are_UTC_and_the_filter_stays()
    {
        await using var tab = await browser.OpenAsync(
            "/host/web-01?q=load", adjust: options => options.JavaScriptEnabled = false);
        await tab.Page.GetByLabel("From", new() { Exact = true }).FillAsync("2026-01-04T10:00");
        await tab.Page.GetByLabel("to", new() { Exact = true }).FillAsync("2026-01-04T11:00");
        await tab.PressAsync("Show");

        var image = tab.Page.Locator(".plot img");
        await Expect(image).ToHaveAttributeAsync("src", new Regex("graph=Load%20average&from=1767520800&to=1767524400"));
        await Expect(image).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".range .zone")).ToHaveTextAsync("UTC");
    }

    private static ILocator Readout(IPage page) => page.Locator(".reading .readout");

    private static string InTokyo(long time, string format) =>
        DateTimeOffset.FromUnixTimeSeconds(time).ToOffset(TimeSpan.FromHours(9)).ToString(format, CultureInfo.InvariantCulture);

    private static async Task<LocatorBoundingBoxResult> ShowFirstAsync(IPage page)
    {
        var plot = page.Locator(".scripted .plot").First;
        await plot.EvaluateAsync("plot => plot.scrollIntoView({ block: 'center' })");
        await page.WaitForFunctionAsync(
            "() => document.querySelector('.plot img').naturalWidth > 0 && !document.querySelector('[aria-busy]')");
        return (await plot.BoundingBoxAsync())!;
    }

    private static (long From, long To) SpanOf(string url)
    {
        var query = HttpUtility.ParseQueryString(new Uri(url).Query);
        return (long.Parse(query["from"]!, CultureInfo.InvariantCulture), long.Parse(query["to"]!, CultureInfo.InvariantCulture));
    }

    private static async Task<(long From, long To)> ShownSpanAsync(IPage page, int graph) =>
        SpanOf((await page.Locator(".plot img").Nth(graph).GetAttributeAsync("src"))!);

    private static async Task<long> ShownLengthAsync(IPage page) =>
        await ShownSpanAsync(page, 0) is var (from, to) ? to - from : 0;
}
