using System.Text.RegularExpressions;
using Argus.Benchmarks.Browsing;
using Argus.Benchmarks.Simulation;
using Microsoft.Playwright;

namespace Argus.EndToEnd.Tests.Browser;

/// <summary>
/// One Chromium, and one Head with an admin and two hours of a simulated fleet, for all tests in the collection.
/// </summary>
[CollectionDefinition(nameof(BrowserFixture))]
public sealed class BrowserFixture : IAsyncDisposable, ICollectionFixture<BrowserFixture>
{
    public const string Password = "correct horse battery";

    private readonly TempFolder _data = new();
    private readonly Lazy<Task> _started;
    private Chromium? _chromium;
    private HeadProcess? _head;
    private SimulatedFleet? _fleet;

    // Started by the first test, so that a missing Chromium skips tests instead of failing the fixture.
    public BrowserFixture() => _started = new(StartAsync);

    /// <summary>There once a tab is open. Its client holds an admin's token.</summary>
    public HeadProcess Head => _head!;

    internal TempFolder Data => _data;

    /// <summary>A new tab in Tokyo's time zone, signed in as the admin unless told otherwise.</summary>
    public async Task<Tab> OpenAsync(string path, bool signIn = true, Action<BrowserNewPageOptions>? adjust = null)
    {
        await _started.Value;
        await _fleet!.PostNowAsync();
        var options = new BrowserNewPageOptions
        {
            BaseURL = Head.Url,
            TimezoneId = "Asia/Tokyo",
            ViewportSize = new() { Width = 1280, Height = 900 },
        };
        adjust?.Invoke(options);
        var tab = new Tab(await _chromium!.Browser.NewPageAsync(options));
        await tab.Page.GotoAsync(signIn ? $"/sign-in?next={Uri.EscapeDataString(path.TrimStart('/'))}" : path);
        if (signIn)
        {
            await tab.SignInAsync(Password);
            await Assertions.Expect(tab.Page).Not.ToHaveURLAsync(new Regex("/sign-in"));
            await tab.Page.LoadedAsync();
        }

        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        _head?.Dispose();
        _data.Dispose();
        await (_chromium?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private async Task StartAsync()
    {
        Assertions.SetDefaultExpectTimeout((float)Eventually.Deadline.TotalMilliseconds);
        _chromium = await Chromium.StartAsync();
        _data.Write("argus-config.xml", $"<argus-config>{SitePages.Dashboards}</argus-config>");
        _head = await HeadProcess.StartAsync(_data.Path, "--no-eye");
        await ChildProcess.RunAsync(
            Checkout.Head, ["user", "add", "admin", "--role", "admin", "--data", _data.Path], Password + "\n");
        var token = await ChildProcess.RunAsync(Checkout.Head, "token", "add", "tests", "--role", "admin", "--data", _data.Path);
        _head.Client.DefaultRequestHeaders.Authorization = new("Bearer", token.Output.Trim());
        _fleet = new(_head.Client, servers: 6, ports: 2);
        await _fleet.PostHistoryAsync(TimeSpan.FromHours(2));
        await _fleet.PostFlowsAsync(TimeSpan.FromHours(2));
    }
}
