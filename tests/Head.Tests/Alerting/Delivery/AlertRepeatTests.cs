using System.Globalization;
using System.Text.Json.Nodes;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Delivery;

/// <summary>Alertmanager resolves an alert that it stops hearing of.</summary>
public sealed class AlertRepeatTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task Repeats_go_on_past_a_step_of_the_clock_and_a_rejected_alert(int hours)
    {
        await using var hook = await HookServer.StartAsync();
        await using var head = await TestHead.StartAsync(
            $"<triggers>{Action("act", "LogAction", "")}<default-action>act</default-action></triggers>");
        await head.StoreAsync(Disks("web1", ("/#good1#", 95), ("/#bad2#", 95)));
        await head.DrainAsync();

        // The Head's own lane for this name is idle from here on.
        await head.Get<OutboxSender>().StopAsync(default);
        var lane = new DeliveryRig(head).Configure("WebhookAction", $"<url>{hook.Url}</url><format>alertmanager</format>");
        hook.Status = body => body.Contains("#bad", StringComparison.Ordinal) ? 400 : 200;
        await lane.QueueAsync("bad3");
        await lane.PassAsync(1);
        lane.Step = TimeSpan.FromHours(hours);
        await lane.PassAsync(120);
        Assert.Equal("good1 good1 good1", DeliveryRig.Told(hook.Taken));
    }

    [Theory]
    [InlineData(-60)]
    [InlineData(60)]
    public async Task Times_follow_alertmanagers_clock_when_the_heads_is_wrong(int minutes)
    {
        await using var hook = await HookServer.StartAsync();
        await using var head = await TestHead.StartAsync();
        var right = TestHead.Start.AddMinutes(minutes);
        hook.Headers["Date"] = right.ToString("R", CultureInfo.InvariantCulture);
        var lane = new DeliveryRig(head).Configure("WebhookAction", $"<url>{hook.Url}</url><format>alertmanager</format>");
        lane.Step = TimeSpan.FromDays(1);
        await lane.QueueAsync("n1");
        await lane.PassAsync(1);
        var alert = JsonNode.Parse(hook.Taken.Last())![0]!;
        Assert.Equal((right, right.AddMinutes(15)), ((DateTimeOffset)alert["startsAt"]!, (DateTimeOffset)alert["endsAt"]!));
    }
}
