using System.Net.Http.Json;
using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Overview;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Text;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Overview;

public class HostIndexTests
{
    [Fact]
    public async Task The_list_says_what_each_host_would_whatever_has_changed()
    {
        await using var head = await TestHead.StartAsync();
        var (random, seen) = (new Random(7), new HashSet<HostStatus>());
        for (var step = 0; step < 300; step++)
        {
            var (name, other) = ($"h{random.Next(12)}", $"h{random.Next(12)}");
            switch (random.Next(12))
            {
                case 0:
                    head.Time.Advance(TimeSpan.FromSeconds(random.Next(100)));
                    break;
                case 1:
                    await head.Client.PatchAsJsonAsync($"/api/v1/hosts/{name}", new { name = other, merge = true });
                    break;
                case 2:
                    await head.Client.DeleteAsync($"/api/v1/hosts/{name}");
                    break;
                case 3:
                    head.Reload($"<tags><tag><name>given{random.Next(2)}</name><hosts>{name}*</hosts></tag></tags>");
                    break;
                default:
                    head.Time.Advance(TimeSpan.FromSeconds(1));
                    await head.StoreAsync(Report(
                        name,
                        Probe("cpu", Value("busy-percent", random.Next(50)), random.Next(8) == 0 ? "error='no'" : "")
                            + Probe("disk", Disk("/", random.Next(8) == 0 ? 99 : 5)),
                        $"heartbeat='120' tags='t{random.Next(3)}' {(random.Next(8) == 0 ? "via='poller'" : "")}"));
                    break;
            }

            var list = head.Get<HostList>();
            var rows = head.Get<HostRegistry>().All.OrderBy(host => host.Name, NaturalOrder.Instance).Select(list.RowOf).ToList();
            Assert.Equal(
                rows.Select(row => (row.Host.Name, row.Health.Status, string.Join(' ', row.Host.Tags),
                    SortKeys.Of(row.Host, row.Summary, row.Urgency))),
                list.Find(HostFilter.Parse(null), new([], [], null, HostSort.Name, Order: default))
                    .Select(host => (host.Host.Name, host.Status, string.Join(' ', host.Host.Tags), host.Keys)));
            Assert.Equal(
                rows.SelectMany(row => row.Host.Tags).Distinct().Order(),
                head.Get<HostIndex>().Tags(HostFilter.Parse(null)).Commonest.Order());
            seen.UnionWith(rows.Select(row => row.Health.Status));
        }

        Assert.Equal(Enum.GetValues<HostStatus>().Order(), seen.Order());
    }
}
