using Argus.Eye.Contracts.Flows;
using static Argus.Eye.Tests.Flows.Collecting.Traffic;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class AggregationTests
{
    [Fact]
    public void Totals_run_on_while_rates_and_top_lists_start_afresh()
    {
        var traffic = new Traffic();
        var first = traffic.Report(Flow("10.0.0.1", "10.0.0.9", 750), Flow("10.0.0.2", "10.0.0.9", 250));
        var second = traffic.Report(Flow("10.0.0.2", "10.0.0.9", 50));

        Assert.Equal(
            "10.0.0.1 75 800", first.At("concat(//source/@address, ' ', //source/@percent, ' ', interval/bits-per-second)"));
        Assert.Equal(
            "10.0.0.2 100 40", second.At("concat(//source/@address, ' ', //source/@percent, ' ', interval/bits-per-second)"));
        Assert.Equal(
            ["bytes=1050", "packets=3", "records=3", "denied=0", "exporter-bytes[192.0.2.1]=1050", "protocol-bytes[tcp]=1050"],
            second.Series(""));
        Assert.Equal("", second.At("//@approximate"));
    }

    [Fact]
    public void A_sampled_biflow_counts_as_its_two_directions()
    {
        var biflow = Flow("10.0.0.1", "10.0.0.9", 10) with
        {
            ReverseBytes = 90,
            ReversePackets = 2,
            Sampling = 100,
            InInterface = 1,
            OutInterface = 2,
        };
        var report = new Traffic("--counter", "down: dst=10.0.0.1").Report(biflow);

        Assert.Equal("10000 300 1", report.At("concat(bytes, ' ', packets, ' ', records)"));
        Assert.Equal(["in-bytes[192.0.2.1 #1]=1000", "in-bytes[192.0.2.1 #2]=9000"], report.Series("in-"));
        Assert.Equal(["out-bytes[192.0.2.1 #1]=9000", "out-bytes[192.0.2.1 #2]=1000"], report.Series("out-"));
        Assert.Equal(["counter-bytes[down]=9000"], report.Series("counter"));
        Assert.Equal("10.0.0.9 10000 443 10000",
            report.At("concat(//source/@address, ' ', //conversation/@bytes, ' ', //service/@port, ' ', //service/@bytes)"));
    }

    [Fact]
    public void A_repeat_is_a_record_without_traffic_and_denials_are_ranked_by_number()
    {
        var denied = Flow("203.0.113.7", "10.0.0.9", 0) with
        {
            Event = FirewallEvent.Denied,
            Packets = 0,
            SourcePort = 20,
            DestinationPort = 22,
        };
        var flow = Flow("10.0.0.1", "10.0.0.9", 500) with { Application = "webex" };
        var report = new Traffic()
            .Report(flow, flow with { IsRepeat = true }, denied with { DestinationPort = 23 }, denied, denied);

        Assert.Equal("500 5 3 3", report.At("concat(bytes, ' ', records, ' ', denied, ' ', interval/recent-denied)"));
        Assert.Equal("203.0.113.7 22 2", report.At("concat(//denial/@source, ' ', //denial/@port, ' ', //denial/@flows)"));
        Assert.Equal("500", report.At("//application[@name = 'webex']/@bytes"));
    }

    [Fact]
    public void Keys_beyond_the_cap_are_other_until_an_idle_one_gives_up_its_place()
    {
        var traffic = new Traffic("--max-series", "2");
        FlowRecord From(int exporter) => Flow("10.0.0.1", "10.0.0.9", 10) with { Exporter = Address($"192.0.2.{exporter}") };

        Assert.Equal(
            ["exporter-bytes[192.0.2.1]=10", "exporter-bytes[192.0.2.2]=10", "exporter-bytes[other]=20"],
            traffic.Report(From(1), From(2), From(3), From(4)).Series("exporter"));
        traffic.Report(TimeSpan.FromHours(25), From(2));
        Assert.Equal(
            ["exporter-bytes[192.0.2.2]=20", "exporter-bytes[192.0.2.3]=10", "exporter-bytes[other]=20"],
            traffic.Report(From(3)).Series("exporter"));
    }

    [Fact]
    public void A_report_straight_after_the_start_has_no_rate() =>
        Assert.Equal(
            "0", new Traffic().Report(TimeSpan.FromMilliseconds(20), Flow("10.0.0.1", "10.0.0.9", 9999))
                .At("count(//bits-per-second)"));

    [Fact]
    public void Records_allocate_nothing_even_when_every_table_overflows()
    {
        var traffic = new Traffic("--counter", "each: net=0.0.0.0/0 proto=tcp port=443 by=src");
        var flow = Flow("10.0.0.1", "10.0.0.9", 10);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var source = 0u; source < 100_000; source++)
            {
                traffic.Aggregator.Add(flow with { Source = FlowAddress.V4(source), InInterface = source });
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.InRange(Allocated(), 0, 10_000);
        Assert.Equal("2000000 true", traffic.Report().At("concat(bytes, ' ', top-sources/@approximate)"));
    }
}
