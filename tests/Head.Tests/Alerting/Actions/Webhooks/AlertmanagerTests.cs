using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Actions.Webhooks;

public sealed partial class AlertmanagerTests
{
    [Fact]
    public async Task An_alert_is_listed_kept_alive_and_resolved()
    {
        using var folder = new TempFolder();
        folder.Write("config.yml", "route: {receiver: nobody}\nreceivers: [{name: nobody}]\n");
        using var manager = new ChildProcess(
            Prerequisite.Tool("prometheus-alertmanager", "prometheus-alertmanager"),
            [$"--config.file={folder.PathOf("config.yml")}", $"--storage.path={folder.Path}", "--web.listen-address=127.0.0.1:0",
                "--cluster.listen-address="]);
        await Eventually.True(() => Listening().IsMatch(manager.Errors), "Alertmanager to listen");
        var url = $"http://{Listening().Match(manager.Errors).Groups[1].Value}";
        await using var head = await TestHead.StartAsync(
            $"<triggers>{Action("am", "WebhookAction", $"<url>{url}</url><format>alertmanager</format>")}"
            + "<default-action>am</default-action></triggers>");
        async Task<JsonArray> ListedAsync() => (await head.GetJsonAsync($"{url}/api/v2/alerts")).AsArray();

        // Alertmanager goes by the real clock, so the Head's is set a little behind it.
        await head.RestartAsync(offFor: DateTimeOffset.UtcNow.AddMinutes(-5) - TestHead.Start);
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        await head.DrainAsync();
        var alert = Assert.Single(await ListedAsync())!;
        Assert.Equal(
            """{"alertname":"disk-full","instance":"web1","job":"argus","key":"disk/filesystem[mount=/var]","severity":"""
            + "\"critical\"}",
            alert["labels"]!.ToJsonString());
        Assert.Equal("/var is 95% full", (string)alert["annotations"]!["summary"]!);

        await Eventually.True(
            async () =>
            {
                await head.StoreAsync(Disks("web1", ("/var", 95)));
                await head.PassAsync(2);
                return (DateTimeOffset)(await ListedAsync())[0]!["endsAt"]! > (DateTimeOffset)alert["endsAt"]!;
            },
            "the alert to be sent again");

        await head.StoreAsync(Disks("web1", ("/var", 5)));
        await head.DrainAsync();
        Assert.Empty(await ListedAsync());
    }

    [GeneratedRegex(@"Listening on.*address=(127\.0\.0\.1:\d+)")]
    private static partial Regex Listening();
}
