using Argus.Benchmarks.Browsing;
using Microsoft.Playwright;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class EveryPageTests(BrowserFixture browser)
{
    [Theory]
    [InlineData(ColorScheme.Light, 1280)]
    [InlineData(ColorScheme.Dark, 390)]
    public async Task Pages_fit_the_screen_and_have_no_serious_findings(ColorScheme scheme, int width)
    {
        await using var tab = await browser.OpenAsync("/", adjust: options =>
            (options.ColorScheme, options.ViewportSize) = (scheme, new() { Width = width, Height = 800 }));
        List<string> findings = [];
        foreach (var path in SitePages.Paths)
        {
            await tab.Page.GotoAsync(path);
            findings.AddRange(await tab.AxeFindingsAsync());
            findings.AddRange(await tab.LayoutFindingsAsync());
        }

        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }
}
