using Argus.Head.Alerting.Silences;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.Alerts;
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

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Any_mix_of_reports_restarts_reloads_and_silences_gives_alternating_notices_with_none_lost(int seed)
    {
        var random = new Random(seed);
        await using var head = await TestHead.StartAsync(Configs[0]);
        for (var round = 0; round < 6; round++)
        {
            for (var step = 0; step < 50; step++)
            {
                await StepAsync(head, random);
            }

            // With nothing left to hold a notice back, people must know of just the disks that are full.
            head.Reload(Configs[0]);
            await head.PassAsync(600);
            var full = Hosts.Where(_ => round < 5 && random.Next(2) == 0).ToList();
            foreach (var host in Hosts)
            {
                await head.StoreAsync(Disks(host, ("/", full.Contains(host) ? 99 : 1)));
            }

            await head.PassAsync(1);
            Assert.Equal(full.Select(host => $"disk-full on {host}").Order(), Believed(await head.NoticeSubjectsAsync()).Order());
            await head.RestartAsync(TimeSpan.FromSeconds(random.Next(600)));
        }

        Assert.InRange((await head.NoticesAsync()).Length, 60, int.MaxValue);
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
                _ =>
                firing.Contains(notice[1])
            };
            Assert.True(isInTurn, $"{notice[0]} {notice[1]} came out of turn in\n{string.Join('\n', notices)}");
        }

        return firing;
    }

    private static async Task StepAsync(TestHead head, Random random)
    {
        var host = Hosts[random.Next(Hosts.Length)];
        switch (random.Next(50))
        {
            case 0:
                // A delivery that a stop cuts short may come twice, which is the outbox's matter.
                await head.DrainAsync();
                await head.RestartAsync(TimeSpan.FromSeconds(random.Next(600)));
                break;
            case < 5:
                Assert.NotNull(head.Reload(Configs[random.Next(Configs.Length)]).Config);
                break;
            case < 10:
                await head.Get<SilenceStore>()
                    .AddAsync(Actor.CommandLine, new(host, Start: $"+{random.Next(60)}s", Duration: $"{random.Next(1, 300)}"));
                break;
            case < 13:
                await head.StoreAsync(ReportXml.Report(host, ReportXml.Probe("disk", "", "error='failed'")));
                break;
            case < 25:
                await head.PassAsync(random.Next(90));
                break;
            default:
                await head.StoreAsync(Disks(host, ("/", random.Next(80, 100))));
                break;
        }
    }
}
