using System.CommandLine;
using Argus.Benchmarks.Simulation;
using Microsoft.Playwright;

namespace Argus.Benchmarks.Browsing;

internal sealed class ScreenshotsCommand : Command
{
    private const string Password = "only for pictures";

    private static readonly Picture[] OfReadme =
    [
        new(Checkout.PathOf("docs/images/fleet.png"), "/", ColorScheme.Light, 1280, 800),
        new(Checkout.PathOf("docs/images/host.png"), "/host/web-01", ColorScheme.Dark, 1280, 800),
    ];

    private readonly Option<string> _all =
        new("--all") { Description = "Instead, every page with 200 hosts, in light, dark and phone width", HelpName = "FOLDER" };

    public ScreenshotsCommand()
        : base("screenshots", "Makes the README's pictures again, of a simulated fleet with a month of history")
    {
        Options.Add(_all);
        SetAction((parsed, _) => parsed.GetValue(_all) is { } folder
            ? TakeAsync(OfEveryPage(folder), servers: 200, days: 1)
            : TakeAsync(OfReadme, servers: 12, days: 31));
    }

    private static IEnumerable<Picture> OfEveryPage(string folder) =>
        from page in SitePages.Paths.Index()
        from look in new[]
        {
            ("light", ColorScheme.Light, 1280),
            ("dark", ColorScheme.Dark, 1280),
            ("phone", ColorScheme.Light, 390),
        }
        select new Picture(Path.Join(folder, $"{look.Item1}-{page.Index:00}.png"), page.Item, look.Item2, look.Item3, 1100);

    private static async Task TakeAsync(IEnumerable<Picture> pictures, int servers, int days)
    {
        using var data = new TempFolder();
        data.Write("argus-config.xml", $"<argus-config>{SitePages.Dashboards}</argus-config>");
        using var head = await HeadProcess.StartAsync(data.Path, "--no-eye");
        var fleet = new SimulatedFleet(head.Client, servers, ports: 19);
        await fleet.PostHistoryAsync(TimeSpan.FromDays(days));
        await fleet.PostFlowsAsync(TimeSpan.FromDays(2));
        await using var chromium = await Chromium.StartAsync();
        await fleet.PostNowAsync();

        await ChildProcess.RunAsync(
            Checkout.Head, ["user", "add", "admin", "--role", "admin", "--data", data.Path], Password + "\n");
        var page = await chromium.Browser.NewPageAsync(new() { BaseURL = head.Url });
        await page.GotoAsync("/sign-in");
        await page.GetByLabel("Name").FillAsync("admin");
        await page.GetByLabel("Password").FillAsync(Password);
        await page.GetByRole(AriaRole.Button).ClickAsync();
        await page.WaitForURLAsync("/");
        foreach (var picture in pictures)
        {
            await page.EmulateMediaAsync(new() { ColorScheme = picture.Scheme });
            await page.SetViewportSizeAsync(picture.Width, picture.Height);
            await page.GotoAsync(picture.Page, new() { WaitUntil = WaitUntilState.NetworkIdle });
            await page.ScreenshotAsync(new() { Path = picture.File });
            Console.WriteLine(picture.File);
        }
    }

    private sealed record Picture(string File, string Page, ColorScheme Scheme, int Width, int Height);
}
