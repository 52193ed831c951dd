using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>What the test button sends. No alert has the id 0.</summary>
internal static class TestNotice
{
    public static Notice Of(string action, DateTimeOffset now) => new()
    {
        Kind = NoticeKind.Raised,
        Host = "argus-head",
        Trigger = "test",
        Severity = Severity.Info,
        Key = action,
        Info = $"This is a test of the action {action}. Nothing is wrong.",
        Since = now,
        Time = now,
    };
}
