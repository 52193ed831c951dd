using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Eye;

/// <summary>
/// The Eye's peer at its cheapest: only the collectors that match the default probes, no metrics on itself, and no gzip.
/// </summary>
internal sealed class NodeExporter : IDisposable
{
    private static readonly string[] Collectors =
    [
        "cpu", "loadavg", "meminfo", "filesystem", "diskstats", "netdev", "systemd", "mdadm", "zfs", "hwmon", "pressure",
        "vmstat",
        "filefd", "conntrack", "netstat", "tcpstat", "timex", "processes",
    ];

    private readonly HttpClient _client;

    public NodeExporter()
    {
        var address = $"127.0.0.1:{Usage.FreePort()}";
        _client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"http://{address}") };
        Process = new(Program,
        [
            $"--web.listen-address={address}", "--web.disable-exporter-metrics", "--collector.disable-defaults",
            // Where there is no systemd, its collector would log a failure at each scrape.
            .. Collectors.Where(name => name != "systemd" || Directory.Exists("/run/systemd/system"))
                .Select(name => $"--collector.{name}"),
        ]);
    }

    public static string Program => Prerequisite.Tool("prometheus-node-exporter", "prometheus-node-exporter");

    public ChildProcess Process { get; }

    public Task UntilListeningAsync() =>
        Eventually.True(() => Process.Errors.Contains("TLS is disabled", StringComparison.Ordinal), "the exporter to listen");

    public async Task ScrapeAsync() => Assert.Contains("node_memory_MemTotal_bytes", await _client.GetStringAsync("/metrics"));

    public void Dispose()
    {
        _client.Dispose();
        Process.Dispose();
    }
}
