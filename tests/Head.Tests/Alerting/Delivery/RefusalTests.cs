using Argus.Head.Alerting.Delivery;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Triggers;

namespace Argus.Head.Tests.Alerting.Delivery;

/// <summary>A refused account loses nothing, and a bad notice costs only itself.</summary>
public sealed class RefusalTests : IAsyncLifetime
{
    private TestHead _head = null!;
    private HookServer _hook = null!;

    public async ValueTask InitializeAsync() => (_head, _hook) = (await TestHead.StartAsync(), await HookServer.StartAsync());

    public async ValueTask DisposeAsync()
    {
        await _head.DisposeAsync();
        await _hook.DisposeAsync();
    }

    [Theory]
    [InlineData("json", 400)]
    [InlineData("json", 500)]
    [InlineData("slack", 400)]
    [InlineData("slack", 403)]
    [InlineData("slack", 404)]
    [InlineData("slack", 410)]
    [InlineData("ntfy", 413)]
    [InlineData("alertmanager", 422)]
    public async Task A_hook_that_refuses_everything_gets_it_all_in_order_later(string format, int status)
    {
        var lane = Hook(format);
        _hook.Status = _ => status;
        await lane.QueueAsync("n1 n2 n3 n4 n5");
        await lane.PassAsync(400);
        await lane.RestartAsync();
        Assert.Equal((5, 0), (lane.Status.Waiting, lane.Status.Dropped));
        Assert.Contains($"answered {status}", lane.Status.Error);
        Assert.InRange(_hook.Requests.Count, 8, 45);

        _hook.Status = _ => 200;
        await lane.PassAsync(5);
        Assert.Equal("n1 n2 n3 n4 n5", DeliveryRig.Told(_hook.Taken));
        Assert.Equal((0, null), (lane.Status.Waiting, lane.Status.Error));
    }

    [Theory]
    [InlineData("json", 400)]
    [InlineData("json", 500)]
    [InlineData("slack", 400)]
    [InlineData("slack", 403)]
    [InlineData("ntfy", 413)]
    [InlineData("alertmanager", 400)]
    public async Task A_bad_notice_is_dropped_once_others_go_through_and_a_restart_does_not_hide_it(string format, int status)
    {
        var lane = Hook(format);
        _hook.Status = body => body.Contains("#bad", StringComparison.Ordinal) ? status : 200;
        await lane.QueueAsync("n1 bad2 n3 n4 n5 n6");
        await lane.PassAsync(200);
        await lane.RestartAsync();
        Assert.Equal("n1 n3 n4 n5 n6", DeliveryRig.Told(_hook.Taken));
        Assert.Equal((0, 1, "RAISED t on web1: #bad2#"),
            (lane.Status.Waiting, lane.Status.Dropped, lane.Status.LastDropped?.Notice));
    }

    [Fact]
    public async Task A_lone_refused_notice_is_kept_and_does_not_delay_a_new_one()
    {
        var lane = Hook("json");
        _hook.Status = body => body.Contains("#bad", StringComparison.Ordinal) ? 400 : 200;
        await lane.QueueAsync("bad1");
        await lane.PassAsync(140);
        Assert.Equal((1, 0), (lane.Status.Waiting, lane.Status.Dropped));
        await lane.QueueAsync("n2");
        await lane.PassAsync(1);
        Assert.Equal(("n2", 1), (DeliveryRig.Told(_hook.Taken), lane.Status.Dropped));
    }

    [Theory]
    [InlineData("bad1 bad2 bad3 bad4 bad5 bad6 n7", "n7", 10)]
    [InlineData("bad1 later1", "later1", 130)]
    public async Task Nothing_waits_for_ever_behind_bad_notices(string queued, string told, int seconds)
    {
        var lane = Hook("json");
        _hook.Status = body => body.Contains("#bad", StringComparison.Ordinal) ? 400 : 200;
        await lane.QueueAsync(queued);
        await lane.PassAsync(seconds);
        Assert.Equal(told, DeliveryRig.Told(_hook.Taken));
    }

    [Fact]
    public async Task Whenever_an_account_recovers_nothing_is_lost_and_an_alerts_last_notice_comes_last()
    {
        foreach (var refusals in Enumerable.Range(0, 24))
        {
            var lane = Hook("json");
            _hook.Requests.Clear();
            _hook.Status = _ => _hook.Requests.Count < refusals ? 400 : 200;
            await lane.QueueAsync("first1 first2 last1 last2");
            await lane.PassAsync(400);
            var told = DeliveryRig.Told(_hook.Taken).Split(' ');
            Assert.Equal(["first1", "first2", "last1", "last2"], told.Distinct().Order());
            Assert.Equal(("last1", "last2"), (told.Last(name => name[^1] == '1'), told.Last(name => name[^1] == '2')));
        }
    }

    [Fact]
    public async Task A_quota_that_frees_one_message_at_a_time_loses_nothing()
    {
        var (lane, allowed) = (Hook("json"), 0);
        _hook.Status = _ => _hook.Taken.Count() < allowed ? 200 : 400;
        await lane.QueueAsync("n1 n2 n3 n4");
        for (; allowed <= 4; allowed++)
        {
            await lane.PassAsync(130);
        }

        Assert.Equal("n1 n2 n3 n4", DeliveryRig.Told(_hook.Taken));
    }

    [Theory]
    [InlineData(65)]
    [InlineData(1)]
    public async Task A_command_is_judged_in_the_same_way(int status)
    {
        Prerequisite.Linux();
        _head.Folder.WriteScript(
            "commands/page", $"""[ -e open ] && [ "$ARGUS_KEY" != 2 ] || exit {status}; echo "$ARGUS_INFO" >> told""");
        var lane = new DeliveryRig(_head).Configure("CommandAction", "<program>page</program>");
        await lane.QueueAsync("n1 bad2 n3 n4 n5");
        await lane.PassAsync(100);
        Assert.Equal((5, 0), (lane.Status.Waiting, lane.Status.Dropped));
        _head.Folder.Write("open", "");
        await lane.PassAsync(200);
        Assert.Equal(("n1 n3 n4 n5", 1), (DeliveryRig.Told(File.ReadLines(_head.Folder.PathOf("told"))), lane.Status.Dropped));
    }

    [Theory]
    [InlineData(429, "120", 120)]
    [InlineData(503, "Mon, 05 Jan 2026 10:05:00 GMT", 300)]
    [InlineData(429, "99999999999999", 3600)]
    [InlineData(429, "7.5", 8)]
    [InlineData(429, "soon", 2)]
    [InlineData(503, "Sun, 04 Jan 2026 10:00:00 GMT", 2)]
    public async Task Retry_after_is_obeyed_whatever_the_clock_and_the_configuration_do(int status, string header, int seconds)
    {
        var lane = Hook("json");
        (_hook.Headers["Retry-After"], _hook.Headers["Date"]) = (header, "Mon, 05 Jan 2026 10:00:00 GMT");
        _hook.Status = _ => _hook.Requests.IsEmpty ? status : 200;
        await lane.QueueAsync("n1");
        await lane.PassAsync(1);
        lane.Step = TimeSpan.FromDays(status == 429 ? 1 : -1);
        if (seconds > 2)
        {
            lane.Configure("WebhookAction", $"<url>{_hook.Url}</url>");
        }

        await lane.PassAsync(seconds - 1);
        Assert.Single(_hook.Requests);
        await lane.PassAsync(1);
        Assert.Equal("n1", DeliveryRig.Told(_hook.Taken));
    }

    [Fact]
    public async Task A_new_address_is_not_bound_by_the_old_ones_pause()
    {
        var lane = Hook("json");
        (_hook.Headers["Retry-After"], _hook.Status) = ("3000", _ => _hook.Requests.IsEmpty ? 429 : 200);
        await lane.QueueAsync("n1");
        await lane.PassAsync(5);
        await lane.Configure("WebhookAction", $"<url>{_hook.Url}/other</url>").PassAsync(1);
        Assert.Equal("n1", DeliveryRig.Told(_hook.Taken));
    }

    [Theory]
    [InlineData(-3600)]
    [InlineData(-50)]
    [InlineData(3600)]
    public async Task A_group_waits_its_time_when_the_clock_steps(int step)
    {
        var lane = Hook("slack", "<group-wait>1m</group-wait>");
        await lane.QueueAsync("n1");
        await lane.PassAsync(30);
        lane.Step = TimeSpan.FromSeconds(step);
        await lane.PassAsync(30);
        Assert.Empty(_hook.Requests);
        await lane.PassAsync(1);
        Assert.Single(_hook.Requests);
    }

    [Theory]
    [InlineData("Notice = '{\"kind\":'")]
    [InlineData("Notice = 'null'")]
    [InlineData("Notice = json_set(Notice, '$.host', NULL), Queued = 1 << 62")]
    public async Task A_damaged_row_is_dropped_in_plain_sight(string damage)
    {
        var lane = Hook("slack");
        await lane.QueueAsync("n1 n2 n3");
        await ExecuteAsync($"UPDATE Outbox SET {damage} WHERE Id < 3");
        Assert.Equal(3, lane.Status.Waiting);
        await lane.PassAsync(3);
        Assert.Equal(("n3", 2), (DeliveryRig.Told(_hook.Taken), lane.Status.Dropped));
        Assert.Contains(_head.Log,
            line => line.StartsWith("Error", StringComparison.Ordinal) && line.Contains("damaged", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_delivery_that_cannot_be_recorded_is_logged_and_not_repeated()
    {
        var lane = Hook("json");
        await lane.QueueAsync("n1 n2");
        await ExecuteAsync("CREATE TRIGGER Broken BEFORE DELETE ON Outbox BEGIN SELECT raise(ABORT, 'broken'); END");
        await lane.PassAsync(60);
        Assert.Single(_head.Log, line => line.StartsWith("Error: Action act is held up", StringComparison.Ordinal));
        await ExecuteAsync("DROP TRIGGER Broken");
        await lane.PassAsync(11);
        Assert.Equal("n1 n2", DeliveryRig.Told(_hook.Taken));
    }

    [Fact]
    public async Task An_action_is_failing_since_its_last_delivery_until_its_next()
    {
        var lane = Hook("json");
        await lane.QueueAsync("n1 n2");
        _head.Time.Advance(TimeSpan.FromMinutes(1));
        _hook.Status = _ => _hook.Requests.IsEmpty ? 200 : 404;
        await lane.PassAsync(1);
        _head.Time.Advance(TimeSpan.FromMinutes(1));
        await lane.RestartAsync();
        Assert.Equal((TestHead.Start, TestHead.Start.AddMinutes(1)), (lane.Status.WaitingSince, lane.Status.FailingSince));
        _hook.Status = _ => 200;
        await lane.PassAsync(1);
        Assert.Null(lane.Status.FailingSince);
    }

    [Fact]
    public async Task An_outbox_that_cannot_be_read_makes_every_action_fail()
    {
        _head.Reload($"<triggers>{TriggerXml.Action("log", "LogAction", "")}</triggers>");
        await ExecuteAsync("DROP TABLE Outbox");
        var status = _head.Get<ActionStatuses>().List().Single(action => action.Name == "log");
        Assert.StartsWith("its outbox cannot be read", status.Error);
        Assert.Equal(TestHead.Start, status.FailingSince);
    }

    [Fact]
    public async Task Giving_up_on_old_notices_counts_as_a_drop_until_that_is_old_too()
    {
        var lane = Hook("json");
        _hook.Status = _ => 404;
        await lane.QueueAsync("n1 n2");
        await lane.PassAsync(1);
        lane.Step = TimeSpan.FromDays(20);
        await lane.QueueAsync("n3");
        await PruneAsync(31);
        Assert.Equal((1, 2), (lane.Status.Waiting, lane.Status.Dropped));
        Assert.StartsWith("not delivered in 30 days: 127.0.0.1 answered 404", lane.Status.LastDropped!.Cause);
        Assert.Contains("404", lane.Status.Error);
        Assert.Contains("Gave up on 2 notices", await _head.GetTextAsync("/alerts"));
        await PruneAsync(32);
        Assert.Equal(0, lane.Status.Dropped);
    }

    private DeliveryRig Hook(string format, string more = "") =>
        new DeliveryRig(_head).Configure("WebhookAction", $"<url>{_hook.Url}</url><format>{format}</format>{more}");

    private Task ExecuteAsync(string sql) => _head.Get<Database>().WriteAsync(transaction => transaction.Execute(sql));

    private Task PruneAsync(int day) =>
        _head.Get<Database>().WriteAsync(transaction => _head.Get<Outbox>().Prune(transaction, TestHead.Start.AddDays(day)));
}
