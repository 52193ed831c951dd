using Argus.Benchmarks.Simulation;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

/// <summary>The usual jobs, as a newcomer does them. They change the configuration, so each test has a Head of its own.</summary>
[Collection(nameof(BrowserFixture))]
public sealed class FormTests(BrowserFixture browser) : IAsyncLifetime
{
    private readonly TempFolder _data = new();
    private HeadProcess _head = null!;
    private SimulatedFleet _fleet = null!;

    private string Config => File.ReadAllText(_data.PathOf("argus-config.xml"));

    public async ValueTask InitializeAsync()
    {
        _head = await HeadProcess.StartAsync(_data.Path, "--no-eye");
        _fleet = new(_head.Client, servers: 4, ports: 2);
        await _fleet.PostHistoryAsync(TimeSpan.FromMinutes(10));
    }

    [Fact]
    public async Task From_local_mode_a_graph_gets_onto_a_dashboard_whose_panels_are_then_edited()
    {
        await using var tab = await OpenAsync("/host/web-01/datasource?datasource=cpu.busy-percent&from=-6h");
        var page = tab.Page;
        await FollowAsync(page, "Add to dashboard");
        await Expect(page.Locator("main")).ToContainTextAsync("will be refused until they come with one");
        await tab.AssertLooksRightAsync();
        await CreateAdminAsync(tab);

        await page.GetByLabel("Name of the new dashboard").FillAsync("Shop");
        await Expect(page.Locator(".diff")).ToContainTextAsync("<name>Shop</name>");
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Add to dashboard");
        await Expect(page.Locator("h1")).ToContainTextAsync("Shop");
        Assert.Contains("<range>6h</range>", Config);

        await page.GotoAsync("/compare?datasource=memory.used-percent&view=ranked&from=-1h");
        await FollowAsync(page, "Add to dashboard");
        await tab.PressAsync("Add to dashboard");
        await Expect(page.Locator(".panel").Last).ToContainTextAsync("The last 1 h");

        await FollowAsync(page, "Edit panels");
        await page.GetByLabel("Title").Last.FillAsync("Memory");
        await page.GetByRole(AriaRole.Button, new() { Name = "Move up" }).Last.ClickAsync();
        await Expect(page.GetByLabel("Title").First).ToHaveValueAsync("Memory");
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Save");
        await Expect(page.Locator(".panel").First).ToContainTextAsync("Memory");

        await FollowAsync(page, "Edit panels");
        await page.GetByLabel("Remove").Last.CheckAsync();
        await tab.PressAsync("Save");
        await Expect(page.Locator(".panel")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task Mail_is_added_and_tested_and_an_alert_on_a_graph_reaches_it()
    {
        await using var mail = new MailServer();
        await using var tab = await OpenAsync("/config/actions");
        var page = tab.Page;
        await CreateAdminAsync(tab);
        await page.GetByLabel("To (").FillAsync("ops@example.org");
        await page.GetByLabel("From").FillAsync("argus@example.org");
        await page.GetByLabel("Mail server").FillAsync("no such server");
        await tab.PressAsync("Send a test");
        await Expect(page.GetByLabel("Mail server")).ToHaveAttributeAsync("aria-invalid", "true");
        Assert.True(tab.Errors.TryDequeue(out _));
        await tab.AssertLooksRightAsync();

        await page.GetByLabel("Mail server").FillAsync(mail.Address);
        await tab.PressAsync("Send a test");
        await Expect(page.GetByText("The test was delivered")).ToBeVisibleAsync();
        await tab.PressAsync("Save");
        await Expect(page.GetByText("Saved, and in force.")).ToBeVisibleAsync();

        await page.GotoAsync("/host/web-01/datasource?datasource=memory.used-percent");
        await FollowAsync(page, "Alert on this");
        await page.GetByLabel("Series (").FillAsync("memory.used-bytes");
        await Expect(page.GetByLabel("Threshold (B)")).ToHaveAttributeAsync("placeholder", "10GiB");
        await page.GetByLabel("Series (").FillAsync("memory.used-percent");
        await page.GetByLabel("Threshold (%)").FillAsync("1");
        await page.GetByLabel("For how long").ClearAsync();
        await Expect(page.Locator("#proposal")).ToContainTextAsync("when it is above 1%. It is sent to mail.");
        await Expect(page.Locator(".hits")).ToContainTextAsync("web-01: memory.used-percent is");
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Save");
        await Eventually.True(() => mail.Received.Any(each => each.Body.Contains("above 1%")), "the alert's mail");
        await tab.AssertLooksRightAsync();
    }

    [Fact]
    public async Task An_alert_leads_to_its_threshold_and_a_host_to_its_tags_and_a_check_is_added()
    {
        await using var tab = await OpenAsync("/alerts");
        var page = tab.Page;
        await page.Locator("tr", new() { HasText = "disk-full" }).GetByText("Change trigger…").ClickAsync();
        await CreateAdminAsync(tab);
        await page.GetByLabel("New threshold").FillAsync("99.9");
        await Expect(page.Locator("#proposal")).ToContainTextAsync("would end 1 open alert");
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Save");
        await Expect(page.Locator("main")).ToContainTextAsync("threshold 99.9");

        await FollowAsync(page, "Remove…");
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Remove");
        await Expect(page.GetByText("Saved, and in force.")).ToBeVisibleAsync();
        Assert.DoesNotContain("override", Config);

        await page.GotoAsync("/host/web-01");
        await FollowAsync(page, "Tags");
        await page.GetByLabel("Tags (").FillAsync("rack-7");
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Save");
        await Expect(page.Locator(".tag", new() { HasText = "rack-7" })).ToBeVisibleAsync();

        await page.GotoAsync("/config/checks");
        await page.GetByLabel("Address").FillAsync($"{_head.Url.TrimEnd('/')}/healthz");
        await page.GetByLabel("Show it under").FillAsync("argus-web");
        await tab.PressAsync("Try it now");
        await Expect(page.GetByText("It is up")).ToBeVisibleAsync();
        await tab.AssertLooksRightAsync();
        await tab.PressAsync("Save");
        await Eventually.True(
            async () => (await _head.Client.GetAsync("/api/v1/hosts/argus-web")).IsSuccessStatusCode, "the check's host");
    }

    public ValueTask DisposeAsync()
    {
        _head.Dispose();
        _data.Dispose();
        return ValueTask.CompletedTask;
    }

    private static Task FollowAsync(IPage page, string link) =>
        page.Locator("main a", new() { HasText = link }).First.ClickAsync();

    private async Task<Tab> OpenAsync(string path)
    {
        await _fleet.PostNowAsync();
        return await browser.OpenAsync(path, signIn: false, options => options.BaseURL = _head.Url);
    }

    // The token is an Eye's, so what reads the API afterwards is given an admin's.
    private async Task CreateAdminAsync(Tab tab)
    {
        await tab.Page.GetByLabel("Name").FillAsync("admin");
        await tab.Page.Locator("[name=password]").FillAsync(BrowserFixture.Password);
        await tab.Page.Locator("[name=again]").FillAsync(BrowserFixture.Password);
        await tab.PressAsync("Create and sign in");
        var token = await tab.Page.Locator("pre").First.InnerTextAsync();
        _head.Client.DefaultRequestHeaders.Authorization = new("Bearer", token.Trim());
        await _fleet.PostNowAsync();

        var admin = await ChildProcess.RunAsync(Checkout.Head, "token", "add", "tests", "--role", "admin", "--data", _data.Path);
        _head.Client.DefaultRequestHeaders.Authorization = new("Bearer", admin.Output.Trim());
        await FollowAsync(tab.Page, "Continue");
    }
}
