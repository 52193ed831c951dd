using System.Buffers;
using Argus.Benchmarks.Ingest;
using Xunit;

namespace Argus.Benchmarks.Queries;

/// <summary>A Head and a victoria-metrics that were given the same samples, stopped, and started again.</summary>
internal sealed class FilledServers : IDisposable
{
    private readonly TempFolder _ours = new();
    private readonly TempFolder _theirs = new();

    public HeadProcess Head { get; private set; } = null!;

    public VictoriaMetrics Victoria { get; private set; } = null!;

    public async Task FillAsync(Workload work)
    {
        using (var head = await HeadProcess.StartAsync(_ours.Path, "--no-eye"))
        {
            await Senders.PostAsync(work, work.WriteReport, head.Client, "/store");
            await Eventually.True(
                async () => (await head.Client.GetStringAsync("/metrics")).Contains("{queue=\"folds\"} 0\n"), "the folds");
            Assert.Equal(0, (await head.Process.StopAsync()).ExitCode);
        }

        using (var victoria = await VictoriaMetrics.StartAsync(_theirs.Path))
        {
            var (body, lines) = (new ArrayBufferWriter<byte>(), Enumerable.Range(0, work.Hosts * work.Minutes));
            foreach (var some in lines.Chunk(2000))
            {
                body.ResetWrittenCount();
                Array.ForEach(some, line => work.WriteLine(body, line % work.Hosts, line / work.Hosts));
                await Senders.PostAsync(victoria.Client, "/write", body.WrittenMemory);
            }

            await victoria.StopAsync(work.Samples);
        }

        Head = await HeadProcess.StartAsync(_ours.Path, "--no-eye");
        Victoria = await VictoriaMetrics.StartAsync(_theirs.Path);
    }

    public void Dispose()
    {
        Head?.Dispose();
        Victoria?.Dispose();
        _ours.Dispose();
        _theirs.Dispose();
    }
}
