using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Ingest;

/// <summary>The real victoria-metrics on a loopback port.</summary>
internal sealed class VictoriaMetrics(ChildProcess process, HttpClient client) : IDisposable
{
    public HttpClient Client => client;

    public static async Task<VictoriaMetrics> StartAsync(string data)
    {
        var (program, port) = (Prerequisite.Tool("victoria-metrics", "victoria-metrics"), Usage.FreePort());
        var server = new VictoriaMetrics(
            new(program, [$"-storageDataPath={data}", $"-httpListenAddr=127.0.0.1:{port}", "-retentionPeriod=2y"]),
            Loopback.Client(port));
        await Loopback.UntilListeningAsync(port);
        return server;
    }

    public async Task StopAsync(double samplesSent)
    {
        Assert.Contains($"vm_rows_inserted_total{{type=\"influx\"}} {samplesSent}\n", await client.GetStringAsync("/metrics"));
        Assert.Equal(0, (await process.StopAsync()).ExitCode);
    }

    public void Dispose()
    {
        client.Dispose();
        process.Dispose();
    }
}
