using System.Collections.Concurrent;
using System.Diagnostics;

namespace Argus.Benchmarks.Measuring;

/// <summary>Wall times in milliseconds, from any thread.</summary>
internal sealed class Timings
{
    private readonly ConcurrentQueue<double> _taken = [];

    public double Median => Percentile(50);

    public async Task TimeAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        _taken.Enqueue(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    /// <summary>By nearest rank, so it is a time that was measured.</summary>
    public double Percentile(int percent) => _taken.Order().ElementAt((_taken.Count * percent + 99) / 100 - 1);
}
