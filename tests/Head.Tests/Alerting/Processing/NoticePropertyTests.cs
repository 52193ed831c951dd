using Argus.Head.Alerting.Silences;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.Alerts;
using CsCheck;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Processing;

/// <summary>Drives a whole Head, with its database and outbox, and reads what its log action wrote.</summary>
public sealed class NoticePropertyTests
{
    private static readonly string[] Hosts = ["router", "a", "b"];

    private static readonly string[] Configs =
    [
        Defaults(""),
        Defaults(Override("<for>1m</for><clear-after>1m</clear-after>")),
        Defaults(Override("<clear-threshold>85</clear-threshold><remind-every>2m</remind-every>")),
        Defaults(Override("<hosts>a</hosts><enabled>false</enabled>")),
        Defaults(Override("<hosts>b</hosts><action>alarm</action>")),
        Defaults("<dependency><hosts>*</hosts><parent>router</parent></dependency>"),
    ];

    private static readonly Gen<string> AnyHost = Gen.OneOf(Hosts);

    private static readonly Gen<Step> AnyStep = Gen.Frequency<Step>(
        (25, Gen.Select(AnyHost, Gen.Int[80, 99], (host, used) =>
            new Step($"{host} {used}%", head => head.StoreAsync(Disks(host, ("/", used)))))),
        (12, Gen.Int[0, 89].Select(seconds => new Step($"wait {seconds}", head => head.PassAsync(seconds)))),
        (3, AnyHost.Select(host => new Step(
            $"{host} fails", head => head.StoreAsync(ReportXml.Report(host, ReportXml.Probe("disk", "", "error='failed'")))))),
        (5, Gen.Select(AnyHost, Gen.Int[0, 59], Gen.Int[1, 299], (host, start, length) => new Step(
            $"silence {host} +{start} {length}",
            head => head.Get<SilenceStore>()
                .AddAsync(Actor.CommandLine, new(host, Start: $"+{start}s", Duration: $"{length}"))))),
        (4, Gen.Int[0, Configs.Length - 1].Select(config => new Step($"reload {config}", head => ReloadAsync(head, config)))),
        (1, Gen.Int[0, 599].Select(seconds => new Step($"restart {seconds}", head => RestartAsync(head, seconds)))));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Any_mix_of_reports_restarts_reloads_and_silences_gives_alternating_notices_with_none_lost(uint seed)
    {
        var notices = 0;
        var round = Gen.Select(AnyStep.Repeated(50), Gen.Bool.Array[Hosts.Length], Gen.Int[0, 599]);
        await round.Repeated(6).CheckAsync(seed: seed, test: async rounds =>
        {
            await using var head = await TestHead.StartAsync(Configs[0]);
            foreach (var (index, (steps, isFull, secondsOff)) in rounds.Index())
            {
                foreach (var step in steps)
                {
                    await step.RunAsync(head);
                }

                // With nothing left to hold a notice back, people must know of just the disks that are full.
                head.Reload(Configs[0]);
                await head.PassAsync(600);
                var full = Hosts.Where((_, host) => index < 5 && isFull[host]).ToList();
                foreach (var host in Hosts)
                {
                    await head.StoreAsync(Disks(host, ("/", full.Contains(host) ? 99 : 1)));
                }

                await head.PassAsync(1);
                var believed = Believed(await head.NoticeSubjectsAsync());
                Assert.Equal(full.Select(host => $"disk-full on {host}").Order(), believed.Order());
                await head.RestartAsync(TimeSpan.FromSeconds(secondsOff));
            }

            notices += (await head.NoticesAsync()).Length;
        });

        Assert.InRange(notices, 60, int.MaxValue);
    }

    private static HashSet<string> Believed(string[] notices)
    {
        HashSet<string> firing = [];
        foreach (var notice in notices.Select(line => line.Split(' ', 2)))
        {
            var isInTurn = notice[0] switch
            {
                "RAISED" => firing.Add(notice[1]),
                "CLEARED" => firing.Remove(notice[1]),
                _ => firing.Contains(notice[1]),
            };
            Assert.True(isInTurn, $"{notice[0]} {notice[1]} came out of turn in\n{string.Join('\n', notices)}");
        }

        return firing;
    }

    private static Task ReloadAsync(TestHead head, int config)
    {
        Assert.NotNull(head.Reload(Configs[config]).Config);
        return Task.CompletedTask;
    }

    private static async Task RestartAsync(TestHead head, int secondsOff)
    {
        // A delivery that a stop cuts short may come twice, which is the outbox's matter.
        await head.DrainAsync();
        await head.RestartAsync(TimeSpan.FromSeconds(secondsOff));
    }

    private sealed record Step(string Name, Func<TestHead, Task> RunAsync)
    {
        public override string ToString() => Name;
    }
}
