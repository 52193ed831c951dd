using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Configuration;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.History;
using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.Operations.Forms.FormDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Forms;

public sealed class TriggerFormsTests
{
    private const string Override = "/config/override?trigger=disk-full";

    private static readonly string[] Hook = ["kind=json", "url=http://127.0.0.1:9/", "defaults=on"];

    [Fact]
    public async Task A_value_posted_once_is_previewed_and_alerts_and_the_defaults_stay()
    {
        await using var head = await StartAsync(null, Queue("a", 250), Queue("b", 3), TriggerXml.Disks("c", ("/", 95)));
        var preview = await head.SaveAsync("/config/alert?host=a&datasource=p.queue", "series=p.queue", "threshold=100");

        Assert.All(["1 of 2 hosts", "p.queue is 250, above 100", "nobody is told"], part => Assert.Contains(part, preview));
        Assert.Equal(["/ is 95% full", "p.queue is 250, above 100"], (await head.EvaluatedAsync()).Order());
    }

    [Fact]
    public async Task A_graph_of_flows_leads_to_the_collectors_total_and_says_so()
    {
        await using var head = await StartAsync(
            "<dashboards><dashboard><name>d</name><flows><filter>port 53</filter></flows></dashboard></dashboards>");
        const string Form = "/config/alert?of=flows&datasource=flows.bytes";

        Assert.Contains(Form.Replace("&", "&amp;"), await head.GetTextAsync("/dashboards/d"));
        Assert.Matches("(?s)whatever filter the graph had.*name=\"series\" value=\"flows.bytes\"", await head.GetTextAsync(Form));
    }

    [Fact]
    public async Task A_counter_alerts_by_its_rate_once_its_time_has_passed()
    {
        await using var head = await StartAsync();
        await head.SaveAsync("/config/alert", "series=p.in[*]", "threshold=8kbit/s", "for=2m", "severity=critical");
        var count = 0;
        Task LiveAsync(int rate) =>
            head.LiveAsync(2, _ => Value("in[eth0]", count += 60 * rate, $"arg:datasourcedef='COUNTER' {Past.ByteRate}"));

        await LiveAsync(1500);
        Assert.Empty(await head.EvaluatedAsync());
        await LiveAsync(1500);
        Assert.StartsWith("p.in[eth0] is 1.46 KiB/s, above", Assert.Single(await head.EvaluatedAsync()));
        Assert.StartsWith("alarm", await head.StatusAsync());
        await LiveAsync(900);
        Assert.Empty(await head.EvaluatedAsync());
    }

    [Fact]
    public async Task A_trigger_that_would_watch_nothing_is_held_back()
    {
        await using var head = await StartAsync(null, Queue("a", 1));
        var (_, page) = await head.PressAsync("save", "/config/alert", "series=p.qeueu", "threshold=1");
        Assert.Contains("nothing would be watched", page);
        Assert.False(File.Exists(head.ConfigFile));
    }

    [Fact]
    public async Task Overrides_reach_only_what_they_name_and_a_wide_one_spares_the_narrow()
    {
        await using var head = await StartAsync(null, Disks("a"), Disks("b"));
        const string Backup = "item=disk/filesystem[mount=/backup]";
        Assert.Contains("would end 1 open alert", await head.SaveAsync(Override, "hosts=a", Backup, "threshold=99"));
        Assert.Equal(["a /", "b /", "b /backup"], await FiringAsync(head));

        await head.SaveAsync(Override, "hosts=a", "threshold=80");
        Assert.Contains("still decides for a", await head.SaveAsync(Override, "hosts=tag:db", "threshold=97"));
        Assert.Equal(["a /"], await FiringAsync(head));

        await head.SaveAsync(Override, "hosts=a", "change=off");
        Assert.Empty(await FiringAsync(head));
        await head.SaveAsync(Override, "hosts=A", "threshold=85%");
        Assert.Equal(["a /"], await FiringAsync(head));
        Assert.Equal(3, head.ConfigText().Split("<override>").Length - 1);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("<triggers/>")]
    [InlineData("<triggers><defaults>no</defaults></triggers>")]
    public async Task An_action_joins_the_default_triggers_and_its_removal_leaves_them_on(string? config)
    {
        await using var head = await StartAsync(config);
        await head.SaveAsync("/config/actions", Hook);
        Assert.All(Triggers(head), trigger => Assert.Contains("webhook", trigger.Recipients.Items));
        Assert.Empty(head.Get<RunningConfig>().Current.Warnings);

        Assert.Contains("Nobody would be told any more", await head.RemoveFirstAsync("/config/actions"));
        Assert.Contains(Triggers(head), trigger => trigger.Name == "disk-full");
        Assert.DoesNotContain("webhook", head.ConfigText());
    }

    [Fact]
    public async Task Removing_the_only_default_action_of_a_written_file_keeps_the_default_triggers()
    {
        await using var head = await StartAsync("<triggers><default-action>a</default-action>"
            + TriggerXml.Action("a", "WebhookAction", "<url>http://127.0.0.1:9/</url>") + "</triggers>");
        await head.RemoveFirstAsync("/config/actions");
        Assert.Contains(Triggers(head), trigger => trigger.Name == "disk-full");
    }

    [Fact]
    public async Task A_later_action_reaches_an_earlier_trigger_which_goes_with_its_condition_and_overrides()
    {
        await using var head = await StartAsync(null, Queue("a", 1));
        await head.SaveAsync("/config/alert", "series=p.queue", "threshold=5");
        Assert.Matches("value=\"p-queue-high\" checked", await head.GetTextAsync("/config/actions"));
        await head.SaveAsync("/config/actions", [.. Hook, "trigger=p-queue-high"]);
        Assert.Contains("webhook", Triggers(head).Last().Recipients.Items);

        await head.SaveAsync("/config/override?trigger=p-queue-high", "hosts=a", "threshold=7");
        await head.RemoveFirstAsync("/config/triggers?overrides.q=nothing");
        Assert.DoesNotContain("queue", head.ConfigText());
    }

    [Fact]
    public async Task A_test_is_sent_before_saving_and_shows_the_receivers_refusal()
    {
        await using var hook = await HookServer.StartAsync();
        await using var head = await StartAsync();
        string[] chat = ["kind=slack", $"url={hook.Url}", "defaults=on"];
        Assert.Contains("The test was delivered", (await head.PressAsync("try", "/config/actions", chat)).Page);
        Assert.Contains("test of the action chat", Assert.Single(hook.Taken));

        hook.Status = _ => 403;
        Assert.Contains("answered 403", (await head.PressAsync("try", "/config/actions", chat)).Page);
        Assert.False(File.Exists(head.ConfigFile));
    }

    private static IEnumerable<Trigger> Triggers(TestHead head) =>
        head.Get<RunningConfig>().Get<TriggerSettings>().Triggers.Values;

    private static string Queue(string host, int length) => Report(host, Probe("p", Value("queue", length)));

    private static string Disks(string host) => Report(host, Probe("disk", Disk("/", 95) + Disk("/backup", 95)), "tags='db'");

    private static async Task<IEnumerable<string>> FiringAsync(TestHead head)
    {
        await head.StoreAsync(Disks("a"));
        await head.StoreAsync(Disks("b"));
        return (await head.GetJsonAsync("/api/v1/alerts?state=firing")).AsArray()
            .Select(alert => $"{alert!["host"]} {alert["info"]!.ToString().Split(' ')[0]}").Order();
    }
}
