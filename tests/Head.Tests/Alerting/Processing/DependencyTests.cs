using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Processing;

public sealed class DependencyTests
{
    private const string Branch = "<dependency><hosts>*</hosts><parent>router</parent><when>probe-failed</when></dependency>";

    [Fact]
    public async Task A_dead_router_sends_one_notice_and_a_host_that_stays_dead_its_own()
    {
        await using var head = await TestHead.StartAsync(Defaults(Branch));
        await RoundAsync(head, 50, "a", "b");
        await RoundAsync(head, 80, "router");
        Assert.Equal(2, (await head.AlertsAsync("firing")).Length);
        await RoundAsync(head, 600);
        await head.RestartAsync(TimeSpan.FromMinutes(5));
        await RoundAsync(head, 600);
        await RoundAsync(head, 1, "router");
        await RoundAsync(head, 100);
        Assert.Equal(["RAISED host-silent on router", "CLEARED host-silent on router"], await head.NoticeSubjectsAsync());

        await RoundAsync(head, 30, "router", "a");
        Assert.Equal(["RAISED host-silent on b"], (await head.NoticeSubjectsAsync())[2..]);
    }

    [Fact]
    public async Task A_host_behind_a_live_router_waits_only_for_its_next_report()
    {
        await using var head = await TestHead.StartAsync(Defaults(Branch));
        await RoundAsync(head, 100, "a");
        await RoundAsync(head, 30, "router");
        await RoundAsync(head, 30);
        Assert.Empty(await head.NoticesAsync());
        await RoundAsync(head, 1, "router");
        Assert.Equal(["RAISED host-silent on a"], await head.NoticeSubjectsAsync());
    }

    [Fact]
    public async Task A_polled_router_is_down_by_its_trigger_and_a_hosts_own_news_still_goes_out()
    {
        await using var head = await TestHead.StartAsync(Defaults(Branch));
        await head.StoreAsync("<report host='router' via='poller'><probe name='snmp' error='no answer'/></report>");
        await head.StoreAsync("<report host='switch' via='poller'><probe name='snmp' error='no answer'/></report>");
        await head.StoreAsync(Disks("a", ("/", 95)));

        Assert.Equal(["RAISED probe-failed on router", "RAISED disk-full on a"],
            (await head.NoticeSubjectsAsync()).Select(line => line.Split(" via")[0]));
    }

    [Theory]
    [InlineData("<dependency><hosts>tag:x</hosts><parent>a</parent></dependency><dependency><hosts>tag:x</hosts>"
        + "<parent>b</parent></dependency>", 2)]
    [InlineData("<dependency><hosts>*</hosts><parent>unknown</parent></dependency>", 2)]
    [InlineData("<dependency><hosts>a</hosts><parent>b</parent></dependency><override><trigger>host-silent</trigger>"
        + "<hosts>b</hosts><enabled>no</enabled></override>", 1)]
    public async Task A_parent_that_will_never_send_a_notice_holds_none_back(string config, int notices)
    {
        await using var head = await TestHead.StartAsync(Defaults(config));
        await RoundAsync(head, 121, "a", "b");

        Assert.Equal(notices, (await head.NoticesAsync()).Length);
    }

    private static async Task RoundAsync(TestHead head, int seconds, params string[] reporting)
    {
        foreach (var host in reporting)
        {
            await head.StoreAsync($"<report host='{host}' tags='x'/>");
        }

        // A host may be looked at before its parent.
        await head.PassAsync(seconds);
        await head.PassAsync(0);
    }
}
