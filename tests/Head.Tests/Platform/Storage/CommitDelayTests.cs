using Argus.Head.Platform.Storage;

namespace Argus.Head.Tests.Platform.Storage;

public class CommitDelayTests
{
    private readonly CommitDelay _pace = new();

    [Fact]
    public void A_small_fleet_never_waits() =>
        Assert.All(Enumerable.Range(0, 100), report => Assert.False(_pace.ShouldPause(Ms(report * 200))));

    [Fact]
    public void A_large_fleet_shares_every_sync_after_the_first()
    {
        Assert.False(_pace.ShouldPause(Ms(0)));
        for (var now = Ms(6); now < Ms(5000); now += CommitDelay.Pause + Ms(6))
        {
            Assert.True(_pace.ShouldPause(now));
            _pace.Paused(now, lastArrival: now + Ms(48));
        }
    }

    [Fact]
    public void A_sender_that_waits_for_each_answer_loses_a_twentieth_of_its_time()
    {
        var pauses = 0;
        for (var now = Ms(0); now < Ms(10_000); now += Ms(2))
        {
            if (_pace.ShouldPause(now))
            {
                _pace.Paused(now, lastArrival: now);
                now += CommitDelay.Pause;
                pauses++;
            }
        }

        Assert.Equal(10, pauses);
    }

    private static TimeSpan Ms(int milliseconds) => TimeSpan.FromMilliseconds(milliseconds);
}
