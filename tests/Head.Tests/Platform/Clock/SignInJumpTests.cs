using Argus.Head.Platform.Access;

namespace Argus.Head.Tests.Platform.Clock;

public sealed class SignInJumpTests
{
    [Fact]
    public async Task An_attempt_under_a_clock_that_is_ahead_locks_nobody_out()
    {
        await using var head = await TestHead.StartAsync();
        head.StepClock(TimeSpan.FromDays(365));
        Assert.Null(head.Get<SignInThrottle>().Take("ann", null));
        head.StepClock(TimeSpan.FromDays(-365));
        Assert.Null(head.Get<SignInThrottle>().Take("ann", null));
    }
}
