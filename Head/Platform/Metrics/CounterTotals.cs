using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace Argus.Head.Platform.Metrics;

/// <summary>A counter's total for each value of its label, and its recent rate. Adding locks only once a second.</summary>
internal sealed class CounterTotals(Instrument counter, TimeProvider time)
{
    private const int WindowSeconds = 60;

    private readonly long _started = time.GetTimestamp();
    private readonly ConcurrentDictionary<string, Total> _totals = [];

    // For each recent second in which something was added, the sum when that second began.
    private readonly (long Second, double Before)?[] _marks = new (long, double)?[WindowSeconds];
    private long _markedSecond = -1;

    public IEnumerable<MetricSample> Samples => _totals.OrderBy(each => each.Key, StringComparer.Ordinal)
        .Select(each => new MetricSample(counter, each.Value.Count, each.Value.Label));

    /// <summary>Over the last minute.</summary>
    public double PerSecond
    {
        get
        {
            var now = Second;
            lock (_marks)
            {
                var before = _marks.Where(mark => now - mark?.Second < WindowSeconds).Min(mark => mark?.Before);
                return (Sum() - before ?? 0) / Math.Min(now + 1, WindowSeconds);
            }
        }
    }

    private long Second => (long)time.GetElapsedTime(_started).TotalSeconds;

    public long Count(string labelValue = "") => _totals[labelValue].Count;

    public void Add(long amount, (string Name, string Value)? label)
    {
        var now = Second;
        if (now > Volatile.Read(ref _markedSecond) && Interlocked.Exchange(ref _markedSecond, now) < now)
        {
            lock (_marks)
            {
                _marks[now % WindowSeconds] = (now, Sum());
            }
        }

        _totals.GetOrAdd(label?.Value ?? "", static (_, first) => new(first), label).Add(amount);
    }

    private double Sum() => _totals.Sum(each => (double)each.Value.Count);

    private sealed class Total((string Name, string Value)? label)
    {
        private long _count;

        public (string Name, string Value)? Label => label;

        public long Count => Volatile.Read(ref _count);

        // It stops at the largest number rather than wrap, since some amounts are whatever an Eye reports.
        public void Add(long amount)
        {
            long before;
            do
            {
                before = Count;
            }
            while (Interlocked.CompareExchange(ref _count, before + Math.Min(amount, long.MaxValue - before), before) != before);
        }
    }
}
