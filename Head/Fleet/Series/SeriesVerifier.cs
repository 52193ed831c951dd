using System.Diagnostics;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Series;

/// <summary>Reads all series now and then, so that damage is known while a backup still has the rows.</summary>
internal sealed class SeriesVerifier(ISeriesStore store, HostRegistry hosts, TimeProvider time, ILogger<SeriesVerifier> logger)
    : PeriodicJob(FirstAfter, 2007, "The series could not be checked for damage", time, logger)
{
    private const int HostsAtOnce = 10;

    // It takes a twentieth of one processor.
    private const int RestForWork = 19;

    // After a start the processors are needed for the reports that Eyes have spooled.
    private static readonly TimeSpan FirstAfter = TimeSpan.FromMinutes(5);

    private volatile bool _hasFinished;

    /// <summary>Whether every host has been read since the start.</summary>
    public bool HasFinished => _hasFinished;

    public override async Task RunAsync(CancellationToken stopping = default)
    {
        Interval = TimeSpan.FromDays(7);
        foreach (var some in hosts.All.Select(host => host.Id).Order().Chunk(HostsAtOnce))
        {
            // This is real time, not the Head's clock.
            var started = Stopwatch.GetTimestamp();
            await store.VerifyAsync(some, stopping);
            await Task.Delay(Stopwatch.GetElapsedTime(started) * RestForWork, stopping);
        }

        _hasFinished = true;
    }
}
