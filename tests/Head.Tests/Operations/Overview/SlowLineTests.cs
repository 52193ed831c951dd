using System.Xml.Linq;
using Argus.Eye.Probes.Running;
using Argus.Head.Operations.Overview;
using Argus.Head.Tests.Alerting.History;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Overview;

/// <summary>A slow line sends its counters as gauges of their rates.</summary>
public class SlowLineTests
{
    private const int BitsPerSecond = 8000;

    [Fact]
    public async Task A_port_that_changes_pace_keeps_its_history_traffic_quota_and_page()
    {
        await using var head = await TestHead.StartAsync(
            Past.Section("Quota", "<series>snmp.in-bits[a]</series><limit>1TB</limit>"));
        var minute = 0;
        await head.LiveAsync(10, _ => Port(++minute), probe: "snmp");
        Assert.Equal(1000, await TrafficAsync(head));

        await head.LiveAsync(10, _ => Slow(Port(++minute), Port(minute - 5)), probe: "snmp");
        Assert.Equal(1000, await TrafficAsync(head));
        var page = await head.GetTextAsync("/host/h/port?port=a");
        Assert.Contains("8 kbit/s", page);
        Assert.Contains("snmp.in-bits", page);
        await head.RestartAsync();
        await Eventually.True(() => head.Get<KeyMetricsLoader>().IsDone, "the figures");
        Assert.Equal(1000, await TrafficAsync(head));

        await head.LiveAsync(10, _ => Port(++minute), probe: "snmp");
        Assert.Equal(1000, await TrafficAsync(head));

        // A counter's first reading has no rate, at the start and on its return.
        var series = await head.GetJsonAsync("/api/v1/series?host=h&datasource=snmp.in-bits[a]&from=-30m&step=60&cf=max");
        var rates = series["points"]!.AsArray().Select(point => (double?)point![1]).OfType<double>();
        Assert.Equal(Enumerable.Repeat<double>(BitsPerSecond, 28), rates);
        var quota = (await head.GetJsonAsync("/api/v1/hosts/h/traffic"))[0]!;
        Assert.Equal("c bit", $"{quota["quota"]} {quota["unit"]}");
        Assert.InRange((double)quota["used"]!, 28 * 60 * BitsPerSecond, 30 * 60 * BitsPerSecond);
    }

    [Fact]
    public async Task The_rates_of_a_slow_line_add_to_the_counters_of_another()
    {
        await using var head = await TestHead.StartAsync();
        var rate = Value("in-bits[b]", 2 * BitsPerSecond, "arg:unit='bit/s'");

        await head.LiveAsync(1, _ => rate, probe: "snmp");
        Assert.Equal(2000, await TrafficAsync(head));

        await head.LiveAsync(3, minute => Port(minute) + rate, probe: "snmp");
        Assert.Equal(3000, await TrafficAsync(head));
    }

    private static long Count(int minute) => (1L << 40) + (minute * 60 * BitsPerSecond);

    private static string Port(int minute) => $"""
        <agent address="192.0.2.3"/><system/>
        <interface name="a" oper="up" admin="up"><in-rate>{BitsPerSecond}</in-rate>
          <in-bits datasource="in-bits[a]" datasourcedef="COUNTER" unit="bit/s">{Count(minute)}</in-bits>
        </interface>
        """;

    private static string Slow(string port, string fiveMinutesBefore)
    {
        var probe = XElement.Parse($"<probe>{port}</probe>");
        CounterRates.Replace(probe, CounterRates.Replace(XElement.Parse($"<probe>{fiveMinutesBefore}</probe>"), [], 0), 300);
        Assert.DoesNotContain("COUNTER", probe.ToString());
        return string.Concat(probe.Elements());
    }

    private static async Task<double?> TrafficAsync(TestHead head) =>
        (double?)(await head.GetJsonAsync("/api/v1/hosts"))[0]!["summary"]!["inBytesPerSecond"];
}
