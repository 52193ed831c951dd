using Argus.Head.Alerting.Delivery;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Delivery;

public sealed class WatchdogTests : IAsyncLifetime
{
    private TestHead _head = null!;
    private HookServer _watchdog = null!;
    private HookServer _hook = null!;

    public async ValueTask InitializeAsync()
    {
        (_watchdog, _hook) = (await HookServer.StartAsync(), await HookServer.StartAsync());
        _head = await TestHead.StartAsync($"""
            <watchdog><url>{_watchdog.Url}</url></watchdog>
            <triggers>{Action("hook", "WebhookAction", $"<url>{_hook.Url}</url>")}<default-action>hook</default-action></triggers>
            """);
    }

    public async ValueTask DisposeAsync()
    {
        await _head.DisposeAsync();
        await _watchdog.DisposeAsync();
        await _hook.DisposeAsync();
    }

    [Fact]
    public async Task It_is_called_each_minute_and_its_own_failure_shows_without_the_address()
    {
        await NextAsync(10);
        Assert.Equal(TestHead.Start.AddSeconds(70), (await NextAsync()).LastCalled);
        Assert.Equal(["GET", "GET"], _watchdog.Requests.Select(request => request.Method));

        _watchdog.Status = _ => 404;
        Assert.Equal("127.0.0.1 answered 404 Not Found: at /***", (await NextAsync()).Error);
        Assert.Contains("The watchdog URL could not be called: 127.0.0.1 answered 404", await _head.GetTextAsync("/alerts"));
        Assert.DoesNotContain("secret-path", await _head.GetTextAsync("/config") + string.Concat(_head.Log));
        _watchdog.Status = _ => 200;
        Assert.Null((await NextAsync()).Error);
    }

    [Fact]
    public async Task It_is_not_called_while_an_action_fails_even_after_a_restart()
    {
        _hook.Status = _ => 404;
        await _head.StoreAsync(Disks("web1", ("/var", 95)));
        await Eventually.True(() => _head.Get<ActionStatuses>().List().Any(action => action.Error is not null), "a failure");
        await _head.RestartAsync();
        Assert.Equal("the action hook is failing", (await NextAsync()).Withheld);
        Assert.Empty(_watchdog.Requests);

        _hook.Status = _ => 200;
        await _head.DrainAsync();
        _head.Time.Advance(TimeSpan.FromMinutes(1));
        await Eventually.True(() => !_watchdog.Requests.IsEmpty, "a call");
    }

    [Fact]
    public async Task It_is_not_called_while_a_write_fails()
    {
        await _head.Get<Database>().WriteAsync(transaction =>
            transaction.Execute("CREATE TRIGGER Broken BEFORE INSERT ON Watchdog BEGIN SELECT raise(ABORT, 'broken'); END"));
        Assert.StartsWith("the database cannot be written", (await NextAsync()).Withheld);
        Assert.Empty(_watchdog.Requests);
    }

    [Fact]
    public async Task It_is_not_called_once_the_sender_has_ended()
    {
        await _head.Get<OutboxSender>().StopAsync(default);
        Assert.StartsWith("notices are not being sent", (await NextAsync()).Withheld);
        Assert.Empty(_watchdog.Requests);
    }

    private async Task<WatchdogStatus> NextAsync(int seconds = 60)
    {
        var before = _head.Get<Watchdog>().Status;
        _head.Time.Advance(TimeSpan.FromSeconds(seconds));
        await Eventually.True(() => _head.Get<Watchdog>().Status != before, "the watchdog's next round");
        return _head.Get<Watchdog>().Status!;
    }
}
