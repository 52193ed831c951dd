using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Processing;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using Argus.Head.Triggers;

namespace Argus.Head.Tests.Alerting.Alerts;

/// <summary>What a user of a test's Head would see of its alerts.</summary>
internal static class AlertProbing
{
    public static async Task PassAsync(this TestHead head, int seconds)
    {
        head.Time.Advance(TimeSpan.FromSeconds(seconds));
        await head.Get<AlertTimer>().RunAsync();

        // The Head's own clock may have got there first, with a write that is still under way.
        await head.Get<Database>().WriteAsync(_ => { });
    }

    public static async Task<string[]> AlertsAsync(this TestHead head, string state) =>
    [
        .. (await head.GetJsonAsync($"/api/v1/alerts?state={state}")).AsArray().Select(alert => (string)alert!["info"]!).Order(),
    ];

    /// <summary>What the feed of alerts holds, the latest first.</summary>
    public static Notice[] RecentNotices(this TestHead head) =>
        [.. head.Get<AlertLog>().Recent(100).Select(change => change.Notice)];

    public static async Task<string> StatusAsync(this TestHead head) =>
        (await head.GetJsonAsync("/api/v1/hosts"))[0] is { } host ? $"{host["status"]}: {host["reason"]}" : "";

    /// <summary>The lines of the trigger log without their times, once all notices have been delivered.</summary>
    public static async Task<string[]> NoticesAsync(this TestHead head)
    {
        await head.DrainAsync();
        var file = head.Folder.PathOf("logs/triggers.log");
        return File.Exists(file) ? [.. File.ReadLines(file).Select(line => line.Split(' ', 2)[1].Split(" (A ")[0])] : [];
    }

    /// <summary>As in "RAISED disk-full on web1".</summary>
    public static async Task<string[]> NoticeSubjectsAsync(this TestHead head) =>
        [.. (await head.NoticesAsync()).Select(line => line.Split(':')[0])];

    public static async Task<string[]> NoticeKindsAsync(this TestHead head) =>
        [.. (await head.NoticesAsync()).Select(line => line.Split(' ')[0])];

    /// <summary>Lets time pass until the outbox is empty.</summary>
    public static async Task DrainAsync(this TestHead head)
    {
        // An alert shows in memory just before its notices are committed.
        await head.Get<Database>().WriteAsync(_ => { });
        await head.PassUntilAsync(() => head.Get<Outbox>().Backlog().Count == 0, "an empty outbox");
    }

    public static Task PassUntilAsync(this TestHead head, Func<bool> condition, string what) => Eventually.True(
        () =>
        {
            var holds = condition();
            var isWaiting = head.Get<Outbox>().Backlog()
                .Any(backlog => backlog.LastError is not null || head.Groups(backlog.Action));
            head.Time.Advance(TimeSpan.FromSeconds(!holds && isWaiting ? 1 : 0));
            return holds;
        },
        what);

    public static async Task<string> FailureAsync(this TestHead head)
    {
        await head.PassUntilAsync(
            () => head.Get<Outbox>().Backlog().Any(backlog => backlog.LastError is not null), "a failed delivery");
        return head.Get<Outbox>().Backlog().First(backlog => backlog.LastError is not null).LastError!;
    }

    private static bool Groups(this TestHead head, string action) =>
        head.Get<RunningConfig>()
            .Get<TriggerSettings>().Actions.GetValueOrDefault(action)?.Action is IGroupAction { GroupWait: not null };
}
