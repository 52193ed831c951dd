using Argus.Head.Flows.Stores;
using Argus.Head.Tests.Flows.Intake;
using Argus.Head.Tests.Flows.Stores;
using static Argus.Head.Tests.Flows.Intake.Batches;

namespace Argus.Head.Tests.Platform.Clock;

public sealed class FlowJumpTests
{
    [Theory]
    [InlineData(500, false)]
    [InlineData(500, true)]
    [InlineData(-20_000, true)]
    public async Task Flows_keep_their_times_and_expire_by_the_counted_time(int days, bool restarts)
    {
        await using var head = await TestHead.StartAsync();
        Assert.Equal("200", await head.Client.PostBatchAsync(Of(Flow())));
        await head.JumpAsync(TimeSpan.FromDays(days), restarts);

        // The last is truly due, so that its going shows that retention has run.
        var old = Flow() with { Start = Now - 20 * 86_400_000L, End = Now - 20 * 86_400_000L };
        Assert.Equal("200", await head.Client.PostBatchAsync(Of(Flow(), Flow() with { End = 5 }, old)));
        await (days < 0 ? head.JumpAsync(TimeSpan.FromDays(-days)) : Task.CompletedTask);
        var store = await head.Get<FlowStores>().OpenAsync(default);
        await Eventually.True(
            async () =>
            {
                head.Time.Advance(TimeSpan.FromMinutes(1));
                return (await store.ExtentAsync(default)).Records < 4;
            },
            "retention to run");

        Assert.Equal([Now - 1000, Now - 1000, Now], (await head.StoredFlowsAsync()).Select(flow => flow.Record.End).Order());
    }
}
