using System.Diagnostics;
using System.Globalization;
using System.Net;
using Argus.Benchmarks.Measuring;

namespace Argus.Benchmarks.Scale;

/// <param name="Seconds">Over 60 if the Head fell behind.</param>
internal sealed record MeasuredMinute(double CpuSeconds, double Seconds, Timings Acknowledgements, Viewer Pages)
{
    public double Percent => CpuSeconds / Seconds * 100;
}

/// <summary>A fleet that reports to a Head in real time, and someone at its pages.</summary>
internal sealed class LiveFleet(SteadyFleet fleet, HeadProcess head, string adminToken) : IDisposable
{
    private readonly EyeConnections _eyes = new(fleet.Hosts, () => Client(head));

    public HttpClient Browser { get; } = Client(head, adminToken);

    public async Task<double> GaugeAsync(string name) => double.Parse(
        (await Browser.GetStringAsync("/metrics")).Split('\n').Single(line => line.StartsWith($"{name} "))[name.Length..],
        CultureInfo.InvariantCulture);

    public async Task<MeasuredMinute> RunAsync(int minute, bool hasViewer = true)
    {
        var (before, clock, acknowledgements) = (head.Process.CpuSeconds(), Stopwatch.StartNew(), new Timings());
        var viewer = new Viewer(Browser);
        List<Task> work = hasViewer ? [viewer.VisitAsync(fleet.Viewed, fleet.Minute)] : [];

        // On a thread that sleeps, since a timer's coarser ticks would send reports in bursts that share a commit.
        await Task.Factory.StartNew(SendAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await Task.WhenAll(work);
        return new(
            head.Process.CpuSeconds() - before, Math.Max(clock.Elapsed.TotalSeconds, fleet.Minute.TotalSeconds),
            acknowledgements, viewer);

        void SendAll()
        {
            for (var host = 0; host < fleet.Hosts; host++)
            {
                while (clock.Elapsed < fleet.Minute * host / fleet.Hosts)
                {
                    Thread.Sleep(1);
                }

                var own = host;
                work.Add(acknowledgements.TimeAsync(() => _eyes.SendAsync(own, client => fleet.PostAsync(client, own, minute))));
            }
        }
    }

    public void Dispose()
    {
        _eyes.Dispose();
        Browser.Dispose();
    }

    private static HttpClient Client(HeadProcess head, string? token = null) => new(new SocketsHttpHandler
    {
        UseProxy = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionIdleTimeout = TimeSpan.FromMinutes(2),
    })
    {
        Timeout = TimeSpan.FromMinutes(10),
        BaseAddress = new(head.Url),
        DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
    };
}
