using Argus.Head.Alerting.Alerts;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Storage;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Fleet.Series;
using CsCheck;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.Processing;

public sealed class OverdueHostsTests
{
    [Fact]
    public async Task Each_second_the_alerts_on_silence_are_those_that_asking_every_host_gives()
    {
        HashSet<int> counts = [];
        await Gen.Select(Gen.Int[0, 19], Gen.Int[1, 39]).Repeated(150).CheckAsync(async reports =>
        {
            await using var head = await TestHead.StartAsync();
            foreach (var (second, (sender, heartbeat)) in reports.Index())
            {
                await head.PassAsync(1);
                var stale = head.Get<HostRegistry>().All.Where(host => host.IsStale(head.Get<HeadClock>().Now))
                    .Select(host => host.Name).Order().ToList();
                await head.Get<Database>().WriteAsync(_ => { });
                Assert.Equal(stale, head.Get<AlertStore>().Active().Select(alert => alert.Host).Order());
                counts.Add(stale.Count);
                var replay = second % 3 == 0 ? "true" : "false";
                await head.StoreAsync(Report($"h{sender}", "", $"heartbeat='{heartbeat}' replay='{replay}'"));
            }
        });

        Assert.InRange(counts.Count, 5, 20);
    }

    [Fact]
    public async Task One_tick_raises_the_alerts_of_more_hosts_than_are_written_at_once()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Enumerable.Range(0, 150).Select(host => Report($"h{host}", "")));
        await head.PassAsync(121);
        Assert.Equal(150, head.Get<AlertStore>().Active().Count);
    }
}
