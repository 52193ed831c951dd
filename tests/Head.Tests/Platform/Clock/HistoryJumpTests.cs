using Argus.Head.Tests.Alerting.History;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Platform.Clock;

public sealed class HistoryJumpTests
{
    [Theory]
    [InlineData(365, true)]
    [InlineData(365, false)]
    [InlineData(-1, false)]
    public async Task Conditions_on_history_go_on_through_a_jump_and_its_correction(int days, bool hostHasOwnClock)
    {
        await using var head = await TestHead.StartAsync(
            Past.Section("Window", "<series>p.v</series><window>5m</window><above>90</above>"));
        Assert.Empty(await LiveAsync(0));

        await head.JumpAsync(TimeSpan.FromDays(days));
        Assert.Single(await LiveAsync(99));

        await head.JumpAsync(TimeSpan.FromDays(-days));
        Assert.Empty(await LiveAsync(0));

        async Task<string[]> LiveAsync(int value)
        {
            for (var minute = 0; minute < 8; minute++)
            {
                head.Time.Advance(TimeSpan.FromMinutes(1));
                await head.StoreAsync(
                    Report("h", Probe("p", Value("v", value)), hostHasOwnClock ? At(head.Time.GetUtcNow()) : ""));
            }

            return [.. (await head.EvaluatedAsync()).Where(alert => alert.StartsWith("p.v", StringComparison.Ordinal))];
        }
    }
}
