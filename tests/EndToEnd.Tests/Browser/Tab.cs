using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Argus.EndToEnd.Tests.Browser;

/// <summary>A browser's page, which fails its test at the end if anything went to the console as an error.</summary>
public sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.SetDefaultTimeout((float)Eventually.Deadline.TotalMilliseconds);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !(ExpectsRefusals && IsRefusal(message.Text)))
            {
                Errors.Enqueue($"{message.Text} at {message.Location}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>A test that provokes an error takes it out.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    /// <summary>Chromium logs the status of a refused form as an error, and again at each refresh of its page.</summary>
    public bool ExpectsRefusals { get; set; }

    public Task PressAsync(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public async Task SignInAsync(string password)
    {
        await Page.GetByLabel("Name").FillAsync("admin");
        await Page.GetByLabel("Password").FillAsync(password);
        await PressAsync("Sign in");
    }

    /// <summary>What axe finds serious or critical on the page as it stands.</summary>
    public async Task<IEnumerable<string>> AxeFindingsAsync() =>
        from violation in (await Page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] })).Violations
        where violation.Impact is "serious" or "critical"
        select $"{Page.Url}: {violation.Id} at {string.Join(", ", violation.Nodes.Take(3).Select(node => node.Target))}";

    public async Task AssertAccessibleAsync() => Assert.Equal("", string.Join('\n', await AxeFindingsAsync()));

    /// <summary>What does not fit: the page, a box that scrolls, or a table that sticks out or is not the component.</summary>
    public async Task<IEnumerable<string>> LayoutFindingsAsync() => (await Page.EvaluateAsync<string[]>("""
        () => {
          const name = each => `${each.localName}.${each.className} in #${each.closest("[id]")?.id}`;
          const scrolls = each => /auto|scroll/.test(getComputedStyle(each).overflow)
            && (each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 1);
          const all = selector => [...document.querySelectorAll(selector)];
          return [
            ...document.documentElement.scrollWidth > innerWidth ? ["the page is too wide"] : [],
            ...all("main :not(textarea, select, .manual .side)").filter(scrolls).map(each => `${name(each)} scrolls`),
            ...all(".table > table").filter(each => each.offsetWidth > each.parentElement.offsetWidth + 1)
              .map(each => `${name(each)} sticks out`),
            ...all("table:has(> thead):not(.table *)").map(each => `${name(each)} is not the component`),
          ];
        }
        """)).Select(finding => $"{Page.Url}: {finding} at {Page.ViewportSize!.Width} px");

    /// <summary>The page as it stands fits the screen and passes axe, at desktop and phone width, in light and dark.</summary>
    public async Task AssertLooksRightAsync()
    {
        var size = Page.ViewportSize!;
        List<string> findings = [];
        foreach (var width in new[] { 390, 1280 })
        {
            await Page.SetViewportSizeAsync(width, 800);
            findings.AddRange(await LayoutFindingsAsync());
            foreach (var scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
            {
                await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
                findings.AddRange((await AxeFindingsAsync()).Select(finding => $"{finding} ({scheme}, {width} px)"));
            }
        }

        await Page.SetViewportSizeAsync(size.Width, size.Height);
        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    public async ValueTask DisposeAsync()
    {
        var errors = string.Join('\n', Errors);
        await Page.CloseAsync();
        Assert.True(errors.Length == 0, errors);
    }

    private static bool IsRefusal(string error) => error.Contains("status of 400") || error.Contains("status of 401");
}
