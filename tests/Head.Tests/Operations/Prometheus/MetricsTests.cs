using System.IO.Compression;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Operations.Prometheus;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Prometheus;

public class MetricsTests
{
    private const string Route = "/api/v1/metrics";

    [Theory]
    [InlineData("disk.used-percent[/var]", false, "argus_disk_used_percent item=/var", 8)]
    [InlineData("network.in-bytes[eth0]", true, "argus_network_in_bytes_total item=eth0", 8)]
    [InlineData("snmp.in-bits[1]", true, "argus_snmp_in_bytes_total item=1 series=snmp.in-bits[1]", 1)]
    [InlineData("tcp.connect-ms", false, "argus_tcp_connect_seconds series=tcp.connect-ms", 0.008)]
    [InlineData("tls.days-left", false, "argus_tls_certificate_left_seconds series=tls.days-left", 691_200)]
    [InlineData("prometheus-a.b:1.node_load1", false,
        "argus_prometheus_node_load1 probe=prometheus-a.b:1 series=prometheus-a.b:1.node_load1", 8)]
    [InlineData("ups.runtimeMinutes", false, "argus_ups_runtime_inminutes series=ups.runtimeMinutes", 8)]
    public void Names_follow_the_habits_of_Prometheus(string series, bool isCounter, string expected, double eightBecomes)
    {
        var name = MetricName.Of(series, isCounter);

        Assert.Equal(expected, string.Join(' ', name.Labels.Select(label => $"{label.Name}={label.Value}").Prepend(name.Family)));
        Assert.Equal(eightBecomes, name.Convert(8));
    }

    [Fact]
    public async Task Promtool_accepts_real_and_hostile_names_and_no_two_series_meet()
    {
        var promtool = Prerequisite.Tool("promtool", "prometheus");
        await using var head = await TestHead.StartAsync();
        await ReportThisMachineAsync(head);
        string[] words =
        [
            "a", "A", "a-b", "a_b", "a.b", "a b", "aB", "a:b", "a[]", "a[x]", "a[x] y", "a[[x]]", "a[\"\\n]", "[x]", "東京",
            "Москва", "9", "up", "total", "a-total",
            "a-total-value", "a-count", "a-sum", "a-bucket", "gauge", "a-counter-b", "summary", "histogram", "a-ms", "a-seconds",
            "a-inms", "ms-a", "per-ms", "s", "us",
            "kb", "h", "days", "bits", "kilobytes", "milliseconds", "megabits", "kelvins", "in-bits", "in-bytes", "days-left",
            "last-report-timestamp-seconds",
        ];
        string[] probes =
            ["p", "P", "p-a", "host", "probe", "snmp", "tls", "nagios-x", "nagios-y", "nagios", "東", "ms", "\"\\"];
        foreach (var (host, type) in new[] { ("a\"b\\c\\n{}", "GAUGE"), ("сервер", "COUNTER"), ("d", "DERIVE") })
        {
            var values = string.Concat(words.Select(word => Value(word, 1, $"arg:datasourcedef='{type}'")));
            Assert.Empty(
                await head.StoreAsync(
                    Report(host, string.Concat(probes.Select(probe => Probe(probe, values))), "tags='\"x\\ y'")));
        }

        var text = await head.GetTextAsync(Route);
        var result = await ChildProcess.RunAsync(promtool, ["check", "metrics"], text);

        Assert.Equal((0, ""), (result.ExitCode, result.Errors + result.Output));
        var series = Samples(text).Select(line => line[..line.LastIndexOf(' ')]).ToList();
        Assert.Distinct(series);
        Assert.Equal(words.Length * probes.Length,
            series.Count(line => line.Contains("host=\"d\"") && !line.StartsWith("argus_host_", StringComparison.Ordinal)));
        Assert.Contains(series, line => line.StartsWith("argus_memory_used_percent{", StringComparison.Ordinal));
        Assert.NotEqual(
            0,
            (await ChildProcess.RunAsync(
                promtool, ["check", "metrics"], text + "# HELP a_ms A.\n# TYPE a_ms gauge\na_ms 1\n")).ExitCode);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Only_fresh_and_known_values_are_offered(bool isFolded)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("dropped", 1) + Value("kept", 1))));
        await head.StoreAsync(Report("h", Probe("p", Value("replaced", 1) + Value("daily", 7)), "via='cron' heartbeat='86400'"));
        await head.StoreAsync(Report("silent", Probe("p", Value("kept", 1))));
        head.Time.Advance(TimeSpan.FromSeconds(60));
        await head.StoreAsync(Report("h", Probe("p", Value("replaced", 2))));
        head.Time.Advance(TimeSpan.FromSeconds(540));
        await head.StoreAsync(Report("h", Probe("p", Value("kept", 2) + Value("unknown", 2) + Value("other", 5))));
        head.Time.Advance(TimeSpan.FromSeconds(30));
        await head.StoreAsync(Report("h", Probe("p", Value("kept", 3) + Value("unknown", "U"))));
        await head.StoreAsync(Report("slow-clock", Probe("p", Value("kept", 4)), At(TestHead.Start)));
        await head.StoreAsync(Report("spool", Probe("p", Value("kept", 1)), $"replay='true' {At(TestHead.Start)}"));
        foreach (var host in head.Get<HostRegistry>().All.Where(_ => isFolded))
        {
            await Fleet.Series.SeriesDriver.FoldAsync(head, host.Id);
        }

        var lines = Samples(await head.GetTextAsync(Route));

        Assert.Equal(
            ["argus_p_daily{host=\"h\"} 7", "argus_p_kept{host=\"h\"} 3", "argus_p_kept{host=\"slow-clock\"} 4",
                "argus_p_other{host=\"h\"} 5"],
            lines.Where(line => line.StartsWith("argus_p_", StringComparison.Ordinal)));
        Assert.Contains("argus_host_up{host=\"silent\"} 0", lines);
    }

    [Fact]
    public async Task Filters_and_tokens_narrow_it_and_gzip_changes_nothing()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("web", Probe("p", Value("a[x]", 1) + Value("b", 2)), "tags='live'"));
        await head.StoreAsync(Report("db", Probe("p", Value("a[x]", 3))));

        Assert.Equal("1 2", await ValuesAsync(head.Client, "host=w*"));
        Assert.Equal("1 2", await ValuesAsync(head.Client, "tag=live"));
        Assert.Equal("1 3", await ValuesAsync(head.Client, "series=p.a[*]&series=none"));
        using var limited = await head.TokenClientAsync(Role.Viewer, "db");
        Assert.Equal("3", await ValuesAsync(limited, "host=web&host=db"));
        var plain = await limited.GetStringAsync(Route);
        Assert.DoesNotContain("web", plain);
        limited.DefaultRequestHeaders.AcceptEncoding.ParseAdd("gzip");
        using var unpacked = new StreamReader(new GZipStream(await limited.GetStreamAsync(Route), CompressionMode.Decompress));
        Assert.Equal(plain, await unpacked.ReadToEndAsync());

        static async Task<string> ValuesAsync(HttpClient client, string query) =>
            string.Join(' ', Samples(await client.GetStringAsync($"{Route}?{query}"))
            .Where(line => line.StartsWith("argus_p_", StringComparison.Ordinal)).Select(line => line[^1]));
    }

    private static List<string> Samples(string text) => [.. text.Split('\n').Where(line => line is [not '#', ..])];

    private static async Task ReportThisMachineAsync(TestHead head)
    {
        using var eye = new OwnEyeService(
            new(WatchesThisMachine: true, Name: null, Tags: []), head.Get<OwnReports>(), head.Get<RunningConfig>(), head.Time,
            head.Get<IHostApplicationLifetime>(), NullLogger<OwnEyeService>.Instance);
        await eye.StartAsync(CancellationToken.None);
        await Eventually.True(() => head.Get<HostRegistry>().Count > 0 || Tick(), "a report");
        await eye.StopAsync(CancellationToken.None);

        bool Tick()
        {
            head.Time.Advance(TimeSpan.FromMilliseconds(100));
            return false;
        }
    }
}
