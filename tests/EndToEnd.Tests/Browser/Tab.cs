using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Argus.EndToEnd.Tests.Browser;

/// <summary>A browser's page, which fails its test at the end if anything went to the console as an error.</summary>
public sealed class Tab : IAsyncDisposable
{
    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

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
    /// <remarks>Deque's own runner opens a second tab and loads axe twice each time, which takes longer than the rules.</remarks>
    public async Task<IEnumerable<string>> AxeFindingsAsync()
    {
        if (!await Page.EvaluateAsync<bool>("'axe' in window"))
        {
            await Page.EvaluateAsync(Axe);
        }

        var findings = await Page.EvaluateAsync<string[]>("""
            async () => (await axe.run({ resultTypes: ["violations"] })).violations
              .filter(each => ["serious", "critical"].includes(each.impact))
              .map(each => `${each.id} at ${each.nodes.slice(0, 3).map(node => node.target).join(", ")}`)
            """);
        return findings.Select(finding => $"{Page.Url}: {finding}");
    }

    public async Task AssertAccessibleAsync()
    {
        await Page.LoadedAsync();
        Assert.Equal("", string.Join('\n', await AxeFindingsAsync()));
    }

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
        // After a click, a page has its text before it has its stylesheets.
        await Page.LoadedAsync();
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
