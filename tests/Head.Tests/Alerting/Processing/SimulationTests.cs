using System.Text.Json.Nodes;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Fleet.Series;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Processing;

/// <summary>
/// Drives a whole Head through restarts, clock jumps, reloads and a failing receiver, against a model of who is unwell.
/// </summary>
public sealed class SimulationTests : IAsyncLifetime
{
    private readonly SimulatedFleet _fleet = new();
    private TestHead _head = null!;
    private HookServer _hook = null!;
    private int _clockHours;
    private int _pausedRounds;

    private bool IsDrained => _head.Get<Outbox>().Backlog().Count == 0;

    public async ValueTask InitializeAsync()
    {
        _hook = await HookServer.StartAsync();
        _head = await TestHead.StartAsync(Config(0));
    }

    public async ValueTask DisposeAsync()
    {
        await _head.DisposeAsync();
        await _hook.DisposeAsync();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Each_lasting_fault_is_told_once_and_cleared_once_and_nothing_else_is_told(int seed)
    {
        var random = new Random(seed);
        await RoundsAsync(random, 1);
        for (var episode = 0; episode < 10; episode++)
        {
            var (before, taken) = (_fleet.Unwell.ToHashSet(), _hook.Taken.Count());
            _fleet.BreakOrMend(random);
            List<string> story = [];
            for (var round = 0; round < 8; round++)
            {
                story.Add(await DisturbAsync(random));
                await RoundsAsync(random, 1);
            }

            await RoundsAsync(random, _pausedRounds + 9);
            await LetReceiverRecoverAsync(random);
            string[] expected =
            [
                .. _fleet.Unwell.Except(before).Select(fault => $"raised {fault}"),
                .. before.Except(_fleet.Unwell).Select(fault => $"cleared {fault}"),
            ];
            var told = _hook.Taken.Skip(taken).Select(Gist).Order().ToList();
            Assert.True(
                expected.Order().SequenceEqual(told),
                $"episode {episode} ({string.Join(' ', story)})\nexpected: {string.Join(", ", expected.Order())}\ntold: "
                    + $"{string.Join(", ", told)}");
        }

        Assert.InRange(_hook.Taken.Count(), 15, int.MaxValue);
    }

    private static string Gist(string body) => JsonNode.Parse(body) is { } notice
        ? $"{notice["kind"]} "
            + SimulatedFleet.FaultOf((string)notice["trigger"]!, (string)notice["host"]!, (string)notice["key"]!)
        : body;

    private string Config(int variant) =>
        $"<limits><hosts>{100 + variant}</hosts></limits><triggers><default-action>hook</default-action>"
        + $"{Action("hook", "WebhookAction", $"<url>{_hook.Url}</url>")}</triggers>";

    private async Task<string> DisturbAsync(Random random)
    {
        switch (random.Next(12))
        {
            case 0 when _pausedRounds == 0:
                // A notice that is under way at a stop may come twice, so none is.
                await Eventually.True(() => IsDrained || _hook.Status("") != 200, "the deliveries");
                var off = random.Next(3) * 45;
                await _head.RestartAsync(TimeSpan.FromSeconds(off));
                _pausedRounds = random.Next(Math.Min(off, 60) / 10 + 1);
                return $"restart({off},{_pausedRounds})";
            case 1 or 2:
                var hours = random.Next(-1, 2);
                _head.StepClock(TimeSpan.FromHours(hours - _clockHours));
                return $"clock({_clockHours = hours})";
            case 3:
                Assert.NotNull(_head.Reload(Config(random.Next(100))).Config);
                return "reload";
            case 4:
                var status = random.GetItems([400, 429, 500], 1)[0];
                _hook.Status = _ => status;
                return $"receiver({status})";
            default:
                return "-";
        }
    }

    private async Task RoundsAsync(Random random, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            await _head.PassAsync(10);
            var reports = _fleet.Reports(_head.Time.GetUtcNow(), eyesWait: _pausedRounds > 0).ToArray();
            random.Shuffle(reports);
            await _head.FeedAsync(reports);
            await _head.PassAsync(0);
            _pausedRounds = Math.Max(_pausedRounds - 1, 0);
        }
    }

    private async Task LetReceiverRecoverAsync(Random random)
    {
        _hook.Status = _ => 200;
        await Eventually.True(
            async () =>
            {
                await RoundsAsync(random, 1);
                return IsDrained;
            },
            "an empty outbox");
    }
}
