using Microsoft.Playwright;

namespace Argus.EndToEnd.Tests.Browser;

internal static class PageWaits
{
    /// <summary>Polls, since Playwright's own waits for a load or a URL can miss an event that comes as they begin.</summary>
    public static Task LoadedAsync(this IPage page) =>
        Assertions.Expect(page.Locator(":root")).ToHaveJSPropertyAsync("ownerDocument.readyState", "complete");
}
