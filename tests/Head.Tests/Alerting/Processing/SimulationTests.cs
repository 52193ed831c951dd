using System.Text.Json.Nodes;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Fleet.Series;
using CsCheck;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Processing;

/// <summary>
/// Drives a whole Head through restarts, clock jumps, reloads and a failing receiver, against a model of who is unwell.
/// </summary>
public sealed class SimulationTests
{
    private const int MostReports = 11;

    private static readonly Gen<Disturbance> AnyDisturbance = Gen.Frequency<Disturbance>(
        (7, Gen.Const(new Disturbance("-"))),
        (1, Gen.Int[0, 99].Select(variant => new Disturbance("reload", variant))),
        (1, Gen.OneOf(400, 429, 500).Select(status => new Disturbance("receiver", status))),
        (2, Gen.Int[-1, 1].Select(hours => new Disturbance("clock", hours))),
        (1, Gen.OneOf(0, 45, 90).SelectMany(off =>
            Gen.Int[0, Math.Min(off, 60) / 10].Select(paused => new Disturbance("restart", off, paused)))));

    private static readonly Gen<Episode> AnyEpisode = Gen.Select(
        SimulatedFleet.Changes, AnyDisturbance.Repeated(8), Gen.Shuffle(Enumerable.Range(0, MostReports).ToArray()).Repeated(24),
        (changes, disturbances, orders) => new Episode(changes, disturbances, orders));

    private SimulatedFleet _fleet = null!;
    private TestHead _head = null!;
    private HookServer _hook = null!;
    private int _clockHours;
    private int _pausedRounds;
    private int _round;

    private bool IsDrained => _head.Get<Outbox>().Backlog().Count == 0;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Each_lasting_fault_is_told_once_and_cleared_once_and_nothing_else_is_told(uint seed)
    {
        var notices = 0;
        await AnyEpisode.Repeated(10).CheckAsync(seed: seed, test: async episodes =>
        {
            (_fleet, _clockHours, _pausedRounds, _round) = (new(), 0, 0, 0);
            await using var hook = _hook = await HookServer.StartAsync();
            await using var head = _head = await TestHead.StartAsync(Config(0));
            await RoundsAsync(episodes[0], 1);
            foreach (var episode in episodes)
            {
                await PlayAsync(episode);
            }

            notices += hook.Taken.Count();
        });

        Assert.InRange(notices, 15, int.MaxValue);
    }

    private async Task PlayAsync(Episode episode)
    {
        var (before, taken) = (_fleet.Unwell.ToHashSet(), _hook.Taken.Count());
        _fleet.BreakOrMend(episode.Changes);
        foreach (var disturbance in episode.Disturbances)
        {
            await DisturbAsync(disturbance);
            await RoundsAsync(episode, 1);
        }

        await RoundsAsync(episode, _pausedRounds + 9);
        await LetReceiverRecoverAsync(episode);
        string[] expected =
        [
            .. _fleet.Unwell.Except(before).Select(fault => $"raised {fault}"),
            .. before.Except(_fleet.Unwell).Select(fault => $"cleared {fault}"),
        ];
        var sent = _hook.Taken.Skip(taken).Select(Gist).Order().ToList();
        Assert.True(
            expected.Order().SequenceEqual(sent),
            $"{episode}\nexpected: {string.Join(", ", expected.Order())}\nsent: {string.Join(", ", sent)}");
    }

    private static string Gist(string body) => JsonNode.Parse(body) is { } notice
        ? $"{notice["kind"]} "
            + SimulatedFleet.FaultOf((string)notice["trigger"]!, (string)notice["host"]!, (string)notice["key"]!)
        : body;

    private string Config(int variant) =>
        $"<limits><hosts>{100 + variant}</hosts></limits><triggers><default-action>hook</default-action>"
        + $"{Action("hook", "WebhookAction", $"<url>{_hook.Url}</url>")}</triggers>";

    private async Task DisturbAsync(Disturbance disturbance)
    {
        switch (disturbance)
        {
            case ("restart", var secondsOff, var pausedRounds) when _pausedRounds == 0:
                // A notice that is under way at a stop may come twice, so none is.
                await Eventually.True(() => IsDrained || _hook.Status("") != 200, "the deliveries");
                await _head.RestartAsync(TimeSpan.FromSeconds(secondsOff));
                _pausedRounds = pausedRounds;
                break;
            case ("clock", var hours, _):
                _head.StepClock(TimeSpan.FromHours(hours - _clockHours));
                _clockHours = hours;
                break;
            case ("reload", var variant, _):
                Assert.NotNull(_head.Reload(Config(variant)).Config);
                break;
            case ("receiver", var status, _):
                _hook.Status = _ => status;
                break;
        }
    }

    private async Task RoundsAsync(Episode episode, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            await _head.PassAsync(10);
            var reports = _fleet.Reports(_head.Time.GetUtcNow(), eyesWait: _pausedRounds > 0).ToArray();
            var order = episode.Orders[_round++ % episode.Orders.Length];
            await _head.FeedAsync(reports.Index().OrderBy(report => order[report.Index]).Select(report => report.Item));
            await _head.PassAsync(0);
            _pausedRounds = Math.Max(_pausedRounds - 1, 0);
        }
    }

    private async Task LetReceiverRecoverAsync(Episode episode)
    {
        _hook.Status = _ => 200;
        await Eventually.True(
            async () =>
            {
                await RoundsAsync(episode, 1);
                return IsDrained;
            },
            "an empty outbox");
    }

    private sealed record Disturbance(string Kind, int Value = 0, int PausedRounds = 0)
    {
        public override string ToString() => Kind == "-" ? Kind : $"{Kind}({Value},{PausedRounds})";
    }

    /// <param name="Orders">The orders in which the reports of its rounds arrive.</param>
    private sealed record Episode(string[] Changes, Disturbance[] Disturbances, int[][] Orders)
    {
        public override string ToString() => $"{string.Join(", ", Changes)}: {string.Join(' ', Disturbances.AsEnumerable())}";
    }
}
