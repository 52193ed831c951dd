using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Triggers;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Head.Tests.Alerting.Delivery;

public sealed class GroupingTests
{
    [Fact]
    public void A_storm_is_announced_at_once_and_then_twice_a_minute()
    {
        var time = new FakeTimeProvider(TestHead.Start);
        var pace = new GroupTimer(time);
        var notice = new Notice { Kind = NoticeKind.Raised, Host = "web1", Trigger = "disk", Info = "full" };
        List<int> sent = [0];
        foreach (var second in Enumerable.Range(0, 100))
        {
            if (pace.IsDue(new(sent.Count, notice, 0, TestHead.Start.AddSeconds(sent[^1])), TimeSpan.FromSeconds(2)))
            {
                pace.Sent(100);
                sent.Add(second);
            }

            time.Advance(TimeSpan.FromSeconds(1));
        }

        Assert.Equal([2, 4, 6, 36, 66, 96], sent[1..]);
    }

    [Fact]
    public void A_critical_reminder_goes_before_the_rest()
    {
        var raised = new Notice { Kind = NoticeKind.Raised, Host = "web1", Trigger = "disk", Info = "full" };
        var reminder = raised with { Kind = NoticeKind.Reminder, Severity = Severity.Critical, Host = "db1", Trigger = "down" };
        var group = new NoticeGroup([raised with { Kind = NoticeKind.Cleared }, raised, reminder], TestHead.Start, new(null));
        Assert.Equal("1 RAISED, 1 CLEARED, 1 REMINDER: down, disk on db1, web1 [critical]", group.Title());
        Assert.Equal(["REMINDER down (critical): 1 alert", "  db1: full"], group.Lines(10).Take(2));
    }
}
