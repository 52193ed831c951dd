using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Health;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Limits;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.Evaluation;

public sealed class CostlyConditionTests
{
    private const string Hog = "//process[rss > sum(//process/rss) div 2]";
    private const string Stopped = "condition hog could not be checked: it was stopped (limit xpath-time: 1 s)\n";
    private const string SetAside =
        "condition hog could not be checked: it is set aside, as it keeps running out of time (limit xpath-time: 1 s)\n";

    private static readonly LimitSettings Limits = Valid("<limits><xpath-time>60s</xpath-time></limits>").Get<LimitSettings>();

    [Fact]
    public async Task One_that_keeps_running_out_of_time_is_set_aside_and_shown_and_keeps_its_alerts()
    {
        await using var head = await StartAsync("1s");
        Assert.Equal("", await head.StoreAsync(Processes("big", 3, hasHog: true)));
        List<string> replies = [];
        for (var i = 0; i < 4; i++)
        {
            head.Time.Advance(TimeSpan.FromSeconds(10));
            replies.Add(await head.StoreAsync(Processes("big", 20_000)));
        }

        Assert.Equal([Stopped, Stopped, Stopped, SetAside], replies);
        Assert.Equal(SetAside, await head.StoreAsync(Processes("other", 20_000, more: Disk("/", 99))));
        Assert.Equal("", await head.StoreAsync(Processes("small", 3, hasHog: true)));
        Assert.Equal(["big hog", "other disk-full", "small hog"], Open(head));
        Assert.Equal(SetAside, await head.StoreAsync(Processes("quiet", 20_000)));
        var health = head.Get<HostStatuses>().Of(head.Get<HostRegistry>().Find("quiet")!);
        Assert.Equal((HostStatus.Warning, SetAside.Trim()), (health.Status, health.Reason));
        Assert.Contains("The condition hog keeps running out of time", await head.GetTextAsync("/triggers"));
        Assert.Contains("The condition hog keeps running out of time", await head.GetTextAsync("/config"));
        Assert.Single(head.Log, line => line.Contains("The condition hog is set aside"));

        head.Time.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal("", await head.StoreAsync(Processes("big", 3)));
        Assert.DoesNotContain("big hog", Open(head));
    }

    [Fact]
    public async Task One_that_is_costly_but_finishes_raises_and_clears_and_can_be_tried()
    {
        await using var head = await StartAsync("60s");
        Assert.Equal("", await head.StoreAsync(Processes("web1", 600, hasHog: true, Disk("/", 99))));
        Assert.Equal(["web1 disk-full", "web1 hog"], Open(head));

        using var tested = await head.Client.PostAsync("/test", new StringContent(Processes("web2", 600, hasHog: true)));
        Assert.Contains("process[name=hog]", await tested.Content.ReadAsStringAsync());
        Assert.Contains("process[name=hog]", await head.GetTextAsync("/test"));
        Assert.Single((await head.GetJsonAsync("/api/v1/test"))["wouldFire"]!.AsArray());

        head.Time.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal("", await head.StoreAsync(Processes("web1", 600, more: Disk("/", 99))));
        Assert.Equal(["web1 disk-full"], Open(head));
    }

    [Theory]
    [InlineData(Hog, 3, 0)]
    [InlineData(Hog, 600, 1)]
    [InlineData("//process[rss > 1000][rss > sum(//process/rss) div 2]", 8000, 0)]
    [InlineData("//process[contains(/, 'absent')]", 8000, 1)]
    public void Only_what_is_costly_on_a_report_leaves_the_thread_of_its_request(string xpath, int processes, int putOff)
    {
        var round = new ReportEvaluation(Limits);
        var report = ReportParser.Parse(Processes("a", processes, hasHog: true), TestHead.Start);
        TriggerEvaluation.Evaluate(
            Valid(Single(xpath)).Get<TriggerSettings>().Triggers.Values, report, new(report.Host, [], []), Limits, round);
        Assert.Equal(putOff, round.Deferred.Count);
    }

    [Fact]
    public async Task Conditions_take_turns_and_a_wait_that_ends_is_a_failure()
    {
        using var lane = new ConditionPool(1);
        using var release = new ManualResetEventSlim();
        using var patience = new CancellationTokenSource();
        var (busy, other) = (Named("busy"), Named("other"));
        List<string> order = [];
        var running = new[] { busy, busy, busy, other }.Select(named => Run(named, default)).ToList();
        var late = Enumerable.Range(0, ConditionPool.MaxWaiting).Select(_ => Run(busy, patience.Token)).ToList();
        Assert.Equal("more than 500 reports are waiting for it", (await late[^1]).Failure!.Cause);

        await patience.CancelAsync();
        var answers = await Task.WhenAll(late);
        Assert.Equal("costly conditions left no time for it (limit xpath-wait: 10 s)", answers[0].Failure!.Cause);
        release.Set();
        await Task.WhenAll(running);
        Assert.Equal(["busy", "other", "busy", "busy"], order);

        Task<ConditionResult> Run(NamedCondition named, CancellationToken token) => lane.RunAsync(
            named,
            () =>
            {
                release.Wait(CancellationToken.None);
                order.Add(named.Name);
                return ConditionResult.Nothing;
            },
            () => null, Limits, token);
    }

    [Fact]
    public async Task A_plugin_that_hangs_is_set_aside_and_frees_its_turn()
    {
        using var lane = new ConditionPool(1);
        var hang = new TaskCompletionSource<ConditionResult>();
        var (stuck, limits) = (Named("stuck"), Valid("<limits><xpath-time>1s</xpath-time></limits>").Get<LimitSettings>());
        Assert.Equal("it has not returned (limit xpath-time: 1 s)", await CauseAsync(stuck, hang.Task, limits));
        Assert.Equal("it is set aside until an earlier call of it returns", await CauseAsync(stuck, hang.Task, limits));
        Assert.Null(await CauseAsync(Named("other"), Task.FromResult(ConditionResult.Nothing), Limits));
        hang.SetResult(ConditionResult.Nothing);

        async Task<string?> CauseAsync(NamedCondition named, Task<ConditionResult> work, LimitSettings limits) =>
            (await lane.RunAsync(named, work.GetAwaiter().GetResult, () => null, limits, default)).Failure?.Cause;
    }

    [Fact]
    public void While_set_aside_it_goes_on_where_it_finished_and_the_others_take_turns_at_new_tries()
    {
        var (record, pause) = (new ConditionBreaker(), ConditionBreaker.RetryAfter);
        (string, string) medium = ("medium", ""), huge = ("huge", ""), vast = ("vast", ""), untried = ("untried", "");
        record.Finished(medium);
        Assert.False(record.TimedOut(huge, default) || record.TimedOut(vast, default));
        record.Finished(medium);
        Assert.True(record.TimedOut(huge, default));

        Assert.Equal([true, false, false], new[] { medium, huge, untried }.Select(source => record.MayRun(source, pause / 2)));
        Assert.Equal([false, true], new[] { huge, untried }.Select(source => record.MayRun(source, pause)));
        Assert.True(record.MayRun(huge, pause * 2));
        Assert.Equal(("huge", null), (record.SuspendedOn(pause * 2), record.SuspendedOn(TimeSpan.FromHours(2))));

        record.Finished(huge);
        Assert.Equal((null, true), (record.SuspendedOn(pause * 2), record.MayRun(vast, pause / 2)));
    }

    private static NamedCondition Named(string name) => new(name, new MissingReportCondition(null, null));

    private static Task<TestHead> StartAsync(string limit) => TestHead.StartAsync(
        Defaults(Condition("hog", Hog) + Trigger("hog", "<condition>hog</condition>"))
        + $"<limits><xpath-time>{limit}</xpath-time></limits>");

    private static IEnumerable<string> Open(TestHead head) =>
        head.Get<AlertStore>().Active().Select(alert => $"{alert.Host} {alert.Trigger}").Order(StringComparer.Ordinal);

    private static string Processes(string host, int count, bool hasHog = false, string more = "") => Report(host, Probe(
        "ps",
        string.Concat(Enumerable.Range(0, count).Select(id => $"<process name='p{id}'><rss>1</rss></process>"))
        + (hasHog ? "<process name='hog'><rss>999999</rss></process>" : "") + more));
}
