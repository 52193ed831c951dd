using Microsoft.Playwright;

namespace Argus.Benchmarks.Browsing;

/// <summary>The machine's own Chromium, driven by Playwright.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public IBrowser Browser => browser;

    public static async Task<Chromium> StartAsync()
    {
        var program = Prerequisite.Tool("chromium", "chromium");
        var playwright = await Playwright.CreateAsync();
        return new(
            playwright, await playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = program, Args = ["--disable-gpu", "--disable-quic"] }));
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
