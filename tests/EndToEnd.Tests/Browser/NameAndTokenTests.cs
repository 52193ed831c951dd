using System.Net;
using System.Text.RegularExpressions;
using Argus.Benchmarks.Simulation;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

/// <summary>What a user sees after a series stops, a name or a unit changes, or a token is revoked.</summary>
[Collection(nameof(BrowserFixture))]
public sealed class NameAndTokenTests(BrowserFixture browser) : IAsyncLifetime
{
    private const string Config = """
        <argus-config>
          <tags>
            <tag><name>rack-7</name><hosts>web-01</hosts></tag>
            <tag><name>front</name><hosts>web-*</hosts></tag>
          </tags>
          <dashboards>
            <dashboard><name>Shop</name><graph><host>web-01</host><name>Queues</name></graph></dashboard>
          </dashboards>
        </argus-config>
        """;

    private readonly TempFolder _data = new();
    private HeadProcess _head = null!;

    public async ValueTask InitializeAsync()
    {
        _data.Write("argus-config.xml", Config);
        _head = await HeadProcess.StartAsync(_data.Path, "--no-eye");
    }

    [Fact]
    public async Task A_permanent_link_keeps_its_lines_a_day_after_one_has_stopped()
    {
        await PostAsync(TimeSpan.FromHours(26), Value("in", 5) + Value("out", 7));
        await using var tab = await OpenAsync("/host/web-01?from=-27h&to=-25h");
        var page = tab.Page;
        var link = await page.Locator("a.permanent").First.GetAttributeAsync("href");

        await PostAsync(TimeSpan.Zero, Value("in", 5));
        await page.GotoAsync("/host/web-01/datasource?graph=Queues&from=-1h");
        await Expect(page.Locator("main")).Not.ToContainTextAsync("p.out");

        await page.GotoAsync(link!);
        await Expect(page.Locator("main")).ToContainTextAsync("p.out");
        var image = await page.Locator("main img").First.GetAttributeAsync("src");
        Assert.Equal(2, (await _head.GetJsonAsync(image!.Replace(".svg", ".json")))["series"]!.AsArray().Count);
        await tab.AssertLooksRightAsync();
    }

    [Fact]
    public async Task Panels_links_flows_and_tags_follow_a_renamed_host()
    {
        await PostAsync(TimeSpan.Zero, Value("in", 5));
        await new SimulatedFlows(DateTimeOffset.UtcNow).PostAsync(_head.Client, TimeSpan.FromMinutes(5));
        await using var tab = await OpenAsync("/host/web-01/rename");
        var page = tab.Page;
        await Expect(page.Locator("form .notice li")).ToHaveTextAsync([new Regex(@"'web-\*'.*'front'")]);
        await tab.AssertLooksRightAsync();
        await page.GetByLabel("New name").FillAsync("shop");
        await tab.PressAsync("Rename");
        await Expect(page.Locator("h1")).ToHaveTextAsync("shop");

        await page.GotoAsync("/dashboards/Shop");
        await Expect(page.GetByAltText("shop: Queues")).ToBeVisibleAsync();
        await page.GotoAsync("/flows?by=collector&filter=collector shop");
        await Expect(page.Locator("#answer td.key")).ToHaveTextAsync(["shop"]);

        await page.GotoAsync("/host/web-01");
        await Expect(page.Locator("#host-status .heading")).ToContainTextAsync(new Regex(@"formerly web-01\s+rack-7"));
        await tab.AssertLooksRightAsync();
    }

    [Fact]
    public async Task A_new_unit_is_converted_and_a_series_that_does_not_exist_cannot_be_changed()
    {
        await PostAsync(TimeSpan.FromMinutes(3), Value("wait", 250, "ms"));
        await PostAsync(TimeSpan.Zero, Value("wait", 0.25, "s"));
        await using var tab = await OpenAsync("/host/web-01?from=-1h");
        var page = tab.Page;
        await Expect(page.Locator("main")).ToContainTextAsync("p.wait is kept in ms, so its values in s are converted");
        var line = (await _head.GetJsonAsync("/graph.json?host=web-01&datasource=p.wait&from=-1h"))["series"]![0]!;
        Assert.Equal("ms", (string?)line["unit"]);
        Assert.Equal([250], line["points"]!.AsArray().Select(point => (double?)point![1]).OfType<double>().Distinct());
        await tab.AssertLooksRightAsync();

        foreach (var form in new[] { "rename", "datasource/remove" })
        {
            Assert.Equal(404, (await page.GotoAsync($"/host/web-01/{form}?datasource=p.absent"))!.Status);
            await Expect(page.Locator("main")).ToContainTextAsync("web-01 has no data source named 'p.absent'");
            await Eventually.True(() => tab.Errors.TryDequeue(out _), "the browser's note of the 404");
        }

        await tab.AssertLooksRightAsync();
    }

    [Fact]
    public async Task A_token_for_all_takes_any_host_and_its_refusal_shows_once_it_is_revoked()
    {
        await ChildProcess.RunAsync(
            Checkout.Head, ["user", "add", "admin", "--role", "admin", "--data", _data.Path], BrowserFixture.Password + "\n");
        await using var tab = await OpenAsync("/admin/tokens");
        var page = tab.Page;
        await tab.SignInAsync(BrowserFixture.Password);
        await page.GetByLabel("Only these hosts").FillAsync("all");
        await page.Locator("main input[name=name]").FillAsync("eyes");
        await page.Locator("main select[name=role]").SelectOptionAsync("eye");
        await page.GetByLabel("Only these hosts").PressAsync("Enter");
        _head.Client.DefaultRequestHeaders.Authorization = new("Bearer", (await page.Locator("pre").InnerTextAsync()).Trim());
        Assert.Equal(HttpStatusCode.OK, await PostAsync(TimeSpan.Zero, Value("in", 5)));

        await page.GotoAsync("/admin/tokens");
        var row = page.Locator("tr", new() { HasText = "eyes" });
        await Expect(row).ToContainTextAsync(new Regex(@"every host\s+web-01"));
        await Expect(row).Not.ToContainTextAsync("not seen");
        await row.GetByText("Revoke…").ClickAsync();
        await tab.PressAsync("Revoke eyes");
        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "1 revoked token" })).ToBeVisibleAsync();
        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(TimeSpan.Zero, Value("in", 5)));

        await page.ReloadAsync();
        await Expect(page.Locator(".notice.alarm")).ToContainTextAsync("The revoked token eyes is being refused");
        await tab.AssertLooksRightAsync();
        await page.Locator(".notice.alarm").GetByText("web-01").ClickAsync();
        await Expect(page.Locator(".host-problems")).ToContainTextAsync("is being refused: its token 'eyes' is revoked");
        await tab.AssertLooksRightAsync();
    }

    public ValueTask DisposeAsync()
    {
        _head.Dispose();
        _data.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string Value(string name, double value, string unit = "jobs") =>
        FormattableString.Invariant($"<v arg:datasource='{name}' arg:unit='{unit}' arg:graph='Queues'>{value}</v>");

    private Task<Tab> OpenAsync(string path) => browser.OpenAsync(path, signIn: false, options => options.BaseURL = _head.Url);

    /// <summary>Three reports a minute apart, of which the last is so old. Gives the answer to that one.</summary>
    private async Task<HttpStatusCode> PostAsync(TimeSpan age, string values)
    {
        var (last, status) = (DateTimeOffset.UtcNow - age, default(HttpStatusCode));
        for (var minutes = -2; minutes <= 0; minutes++)
        {
            using var report = new StringContent($"""
                <arg:report xmlns:arg="urn:argus:report:1" host="web-01" heartbeat="600"
                    time="{last.AddMinutes(minutes).ToUnixTimeSeconds()}"><arg:probe name="p">{values}</arg:probe></arg:report>
                """);
            using var answer = await _head.Client.PostAsync("/store", report);
            status = answer.StatusCode;
        }

        return status;
    }
}
