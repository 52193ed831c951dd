using System.Net.Http.Json;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Tests.Fleet.Hosts;

namespace Argus.Head.Tests.Operations.OwnEye;

public sealed class OwnNameTests
{
    [Fact]
    public async Task The_heads_host_keeps_a_new_name_and_takes_one_from_the_command_line()
    {
        await using var head = await TestHead.StartAsync();
        await RoundAsync(head, "first");
        (await head.Client.PatchAsJsonAsync("/api/v1/hosts/first", new { name = "renamed" })).EnsureSuccessStatusCode();

        Assert.Equal("renamed", (await RoundAsync(head, "first")).Name);
        Assert.Equal("renamed", (await RoundAsync(head, null)).Name);
        var host = await RoundAsync(head, "second");
        Assert.Equal((1, "second", "core"), (host.Id, host.Name, host.Tags.Single()));
    }

    [Fact]
    public async Task A_check_follows_its_renamed_host()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(SourceXml.EyeReport("shop", SourceXml.DiskProbe(5)));
        (await head.Client.PatchAsJsonAsync("/api/v1/hosts/shop", new { name = "store" })).EnsureSuccessStatusCode();

        head.Reload($"<checks><check>@shop http {head.Client.BaseAddress}healthz --status 500</check></checks>");
        await Eventually.True(async () => (await head.FiringAsync()).Length == 1, "the check's alert");

        Assert.Null(head.Get<HostRegistry>().Find("shop"));
        Assert.Equal(2, head.Get<HostRegistry>().Find("store")!.Sources.Count);
    }

    [Fact]
    public async Task A_check_that_leaves_the_configuration_is_retired_at_once()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(SourceXml.EyeReport("db1", SourceXml.DiskProbe(5)));
        head.Reload($"<checks><check>@db1 http {head.Client.BaseAddress}healthz --status 500</check></checks>");
        await Eventually.True(async () => (await head.FiringAsync()).Length == 1, "the check's alert");

        head.Reload("");
        await Eventually.True(async () => (await head.FiringAsync()).Length == 0, "its end");
        Assert.Equal([": disk"], await head.SourcesAsync("db1"));
    }

    [Fact]
    public async Task The_alert_of_a_hosts_only_check_ends_with_the_check()
    {
        await using var head = await TestHead.StartAsync();
        head.Reload($"<checks><check>@only http {head.Client.BaseAddress}healthz --status 500</check></checks>");
        await Eventually.True(async () => (await head.FiringAsync()).Length == 1, "the check's alert");
        head.Reload("");
        await Eventually.True(async () => (await head.FiringAsync()).Length == 0, "its end");

        await head.RunAsync(130);
        Assert.Contains("the Head, which no longer checks this host,", Assert.Single(await head.FiringAsync()));
    }

    private static async Task<MonitoredHost> RoundAsync(TestHead head, string? name)
    {
        head.Options = options => options with { HasOwnEye = true, Name = name, Tags = ["core"] };
        await head.RestartAsync(TimeSpan.FromSeconds(1));
        var started = head.Time.GetUtcNow();
        await Eventually.True(
            () =>
            {
                head.Time.Advance(TimeSpan.FromMilliseconds(100));
                return head.Get<HostRegistry>().All.Any(host => host.LastSeen >= started);
            },
            "the built-in Eye's report");
        return Assert.Single(head.Get<HostRegistry>().All);
    }
}
