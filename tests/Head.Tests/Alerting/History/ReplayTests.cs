using Argus.Head.Hosting.Commands;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Alerting.History.Past;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.History;

public class ReplayTests
{
    private static readonly string Draft =
        "<argus-config>"
        + Section("Window", "<series>p.v</series><function>min</function><window>5m</window><above>90</above>", "<for>3m</for>")
        + "</argus-config>";

    [Fact]
    public async Task Check_lists_the_spells_beside_a_running_Head()
    {
        await using var head = await StartAsync();
        var (status, output, _) = await CheckAsync(
            head, "--replay", "t", "--from", "2026-01-05T00:10Z", "--to", "2026-01-05T02:00Z");
        Assert.Equal(0, status);
        Assert.Equal(
            [
                "2026-01-05T00:38:00Z to 2026-01-05T00:51:00Z: h: p.v: min over 5 min is 99, above 90",
                "2026-01-05T01:48:00Z and still firing: h: p.v: min over 5 min is 99, above 90",
                "t would have fired 2 times from 2026-01-05 00:10:00 UTC to 2026-01-05 02:00:00 UTC, on 1 series of 1 host",
            ],
            output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1));
        Assert.Empty(head.RecentNotices());

        Assert.Contains("there are: t", (await CheckAsync(head, "--replay", "x")).Errors);
        Assert.Contains("no host is named 'x'", (await CheckAsync(head, "--replay", "t", "--host", "x")).Errors);
        Assert.Equal(2, (await CheckAsync(head, "--replay", "t", "--from", "then")).Status);
        Assert.Equal(2, (await CheckAsync(head, "--host", "h")).Status);
    }

    [Fact]
    public async Task The_editor_replays_text_that_it_does_not_save()
    {
        await using var head = await StartAsync();
        await head.SignInAsync();
        var before = File.ReadAllText(head.ConfigFile);

        var page = await ReplayAsync(Draft, "-7d");
        Assert.Contains("t would have fired 2 times", page);
        Assert.Contains("too little was known", page);
        Assert.Contains("still firing", page);
        Assert.Contains("but must be a time", await ReplayAsync(Draft, "then"));
        Assert.Contains("Nothing was replayed: the text has errors", await ReplayAsync("<argus", "-7d"));
        Assert.Equal(before, File.ReadAllText(head.ConfigFile));
        Assert.Empty(head.RecentNotices());

        async Task<string> ReplayAsync(string text, string from)
        {
            using var response = await head.SubmitAsync("/config/edit", ("text", text), ("replay", "true"), ("from", from));
            return await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        }
    }

    // The spell from minute 70 is over before the trigger's delay is.
    private static async Task<TestHead> StartAsync()
    {
        var head = await TestHead.StartAsync("<triggers/>");
        await head.LiveAsync(120, i => Value("v", i is >= 30 and < 50 or >= 70 and < 76 or >= 100 ? 99 : 1));
        return head;
    }

    private static async Task<(int Status, string Output, string Errors)> CheckAsync(TestHead head, params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        var status = await HeadCommandLine.RunAsync(
            ["check", "--config", head.Folder.Write("draft.xml", Draft), "--data", head.Folder.Path, .. arguments],
            output, errors);
        return (status, output.ToString(), errors.ToString());
    }
}
