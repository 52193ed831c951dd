using System.Text.RegularExpressions;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public class MenuTests
{
    [Theory]
    [InlineData("/", "Hosts", "All hosts")]
    [InlineData("/admin/add-host", "Hosts", "Add a host")]
    [InlineData("/alerts/history", "Alerts", "History")]
    [InlineData("/events", "Alerts", "Events")]
    [InlineData("/compare", "Graphs", "Compare")]
    [InlineData("/traffic", "Network", "Traffic")]
    [InlineData("/config/edit", "Set-up", "Configuration")]
    [InlineData("/config/alert", "Alerts", "Triggers")]
    [InlineData("/admin/tokens", "Set-up", "Tokens")]
    [InlineData("/host/h", "Hosts", null)]
    [InlineData("/host/h/traffic", "Network", null)]
    public async Task A_page_marks_its_group_and_its_entry(string path, string group, string? entry)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        await head.SignInAsync();

        var page = await head.GetTextAsync(path);

        Assert.Equal(["Hosts", "Alerts", "Graphs", "Network", "Set-up"], Labels(page, "Main"));
        Assert.Equal([group], Labels(page, "Main", "aria-current"));
        Assert.Equal(entry, Labels(page, group, "aria-current").SingleOrDefault());
    }

    [Fact]
    public async Task Only_pages_that_would_open_are_offered()
    {
        await using var head = await TestHead.StartAsync();
        Assert.Contains("href=\"/sign-in?next=admin%2Ftokens\"", await head.GetTextAsync("/status"));

        var viewer = await head.TokenClientAsync(Role.Viewer);
        var limited = await head.TokenClientAsync(Role.Viewer, "web*");

        Assert.Contains("Status", Labels(await viewer.GetStringAsync("/status"), "Set-up"));
        Assert.DoesNotContain("Tokens", Labels(await viewer.GetStringAsync("/status"), "Set-up"));
        Assert.Equal(["Events", "Try a trigger"], Labels(await limited.GetStringAsync("/events"), "Alerts"));
    }

    private static IEnumerable<string> Labels(string page, string menu, string attribute = "href") => Regex
        .Matches(Regex.Match(page, $"(?s)<nav[^>]* aria-label=\"{menu}\">.*?</nav>").Value, $"{attribute}=[^>]*>([^<]*)</a>")
        .Select(link => link.Groups[1].Value);
}
