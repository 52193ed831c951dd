using System.Globalization;
using Argus.Head.Operations.Ingest;
using Argus.Head.Platform.Metrics;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Status;

public class OwnMetricsTests
{
    private const string Config = """
        <triggers>
          <condition>
            <name>any</name><class>XPathCondition</class><parameters><expression>//arg:probe</expression></parameters>
          </condition>
          <action><name>log</name><class>LogAction</class><parameters><log-id>triggers</log-id></parameters></action>
          <trigger><name>any</name><condition>any</condition><action>log</action></trigger>
        </triggers>
        """;

    private static readonly string TwoSamples = Report("h", Probe("p", Value("a", 1) + Value("b", 2)));

    [Fact]
    public async Task A_new_Head_shows_every_metric_in_a_form_that_promtool_accepts()
    {
        var promtool = Prerequisite.Tool("promtool", "prometheus");
        await using var head = await TestHead.StartAsync();

        var text = await head.GetTextAsync("/metrics");

        var result = await ChildProcess.RunAsync(promtool, ["check", "metrics"], text);
        Assert.Equal((0, ""), (result.ExitCode, result.Errors + result.Output));
        Assert.Equal(
            [
                "argus_allocated_bytes_total counter", "argus_build_info gauge", "argus_clock_jump_seconds gauge",
                "argus_commit_duration_seconds histogram", "argus_damaged_rows gauge", "argus_database_bytes gauge",
                "argus_database_damaged gauge",
                "argus_database_settled_bytes gauge", "argus_delivery_duration_seconds histogram",
                "argus_disk_free_bytes gauge", "argus_flow_batches_total counter", "argus_flow_dropped_datagrams_total counter",
                "argus_flow_dropped_records_total counter", "argus_flow_records_total counter",
                "argus_flow_retimed_records_total counter", "argus_flow_store_bytes gauge", "argus_hosts gauge",
                "argus_in_flight_bytes gauge", "argus_ingest_duration_seconds histogram", "argus_log_bytes gauge",
                "argus_log_limit_bytes gauge", "argus_queue_length gauge", "argus_ready gauge", "argus_refusals_total counter",
                "argus_reports_parsed_total counter", "argus_reports_total counter",
                "argus_samples_total counter", "argus_series gauge", "argus_start_time_seconds gauge",
                "argus_trigger_duration_seconds histogram", "process_cpu_seconds_total counter",
                "process_resident_memory_bytes gauge",
            ],
            text.Split('\n').Where(line => line.StartsWith("# TYPE ", StringComparison.Ordinal)).Select(line => line[7..]));
    }

    [Theory]
    [InlineData("ingest")]
    [InlineData("commit")]
    [InlineData("trigger")]
    [InlineData("delivery")]
    public async Task A_report_that_raises_an_alert_is_timed_at_each_stage(string stage)
    {
        await using var head = await TestHead.StartAsync(Config);
        var name = $"argus_{stage}_duration_seconds";
        var before = await ScrapeAsync(head);

        await head.StoreAsync(TwoSamples);

        await Eventually.True(async () => (await ScrapeAsync(head))[$"{name}_sum"] > before[$"{name}_sum"], $"{name} grows");
        var after = await ScrapeAsync(head);
        Assert.True(after[$"{name}_count"] > before[$"{name}_count"]);
        Assert.Equal(after[$"{name}_count"], after[$"{name}_bucket{{le=\"+Inf\"}}"]);
    }

    [Fact]
    public async Task A_bucket_counts_what_is_at_or_below_its_bound()
    {
        await using var head = await TestHead.StartAsync();

        Array.ForEach([0.5, 1, 2, 100], head.Get<IngestMetrics>().IngestTime.Record);

        var samples = await ScrapeAsync(head);
        string[] bounds = ["0.25", "1", "2.5", "30", "+Inf"];
        Assert.Equal([0, 2, 3, 3, 4], bounds.Select(bound => samples[$"argus_ingest_duration_seconds_bucket{{le=\"{bound}\"}}"]));
        Assert.Equal(103.5, samples["argus_ingest_duration_seconds_sum"]);
    }

    [Fact]
    public async Task Two_Heads_in_one_process_count_apart()
    {
        await using var busy = await TestHead.StartAsync();
        await using var idle = await TestHead.StartAsync();

        await busy.StoreAsync(TwoSamples);

        string[] names = ["argus_reports_total", "argus_samples_total", "argus_hosts", "argus_ingest_duration_seconds_count"];
        var (ofBusy, ofIdle) = (await ScrapeAsync(busy), await ScrapeAsync(idle));
        Assert.Equal([1, 2, 1, 1], names.Select(name => ofBusy[name]));
        Assert.Equal([0, 0, 0, 0], names.Select(name => ofIdle[name]));
    }

    [Fact]
    public async Task Rates_cover_the_last_minute()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(TwoSamples);
        Assert.Equal((1, 2), await RatesAsync(afterSeconds: 0));
        Assert.Equal((1 / 30.0, 2 / 30.0), await RatesAsync(afterSeconds: 29));

        await head.StoreAsync(TwoSamples);

        Assert.Equal((2 / 60.0, 4 / 60.0), await RatesAsync(afterSeconds: 30));
        Assert.Equal((1 / 60.0, 2 / 60.0), await RatesAsync(afterSeconds: 1));
        Assert.Equal((0, 0), await RatesAsync(afterSeconds: 29));

        async Task<(double, double)> RatesAsync(int afterSeconds)
        {
            head.Time.Advance(TimeSpan.FromSeconds(afterSeconds));
            var ingest = (await head.GetJsonAsync("/api/v1/status"))["ingest"]!;
            return ((double)ingest["reportsPerSecond"]!, (double)ingest["samplesPerSecond"]!);
        }
    }

    [Fact]
    public async Task Counting_and_timing_a_report_allocates_nothing()
    {
        await using var head = await TestHead.StartAsync();
        var metrics = head.Get<IngestMetrics>();
        Measure();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Measure();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Measure()
        {
            using var timing = metrics.IngestTime.Time();
            metrics.Reports.Add(1);
        }
    }

    private static async Task<Dictionary<string, double>> ScrapeAsync(TestHead head) => (await head.GetTextAsync("/metrics"))
        .Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#').Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => double.Parse(words[1], CultureInfo.InvariantCulture));
}
