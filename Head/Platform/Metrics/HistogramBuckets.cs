using System.Diagnostics.Metrics;

namespace Argus.Head.Platform.Metrics;

/// <summary>Counts a histogram's durations by bucket, without a lock.</summary>
internal sealed class HistogramBuckets(Histogram<double> histogram)
{
    private readonly double[] _bounds = [.. histogram.Advice!.HistogramBucketBoundaries!, double.PositiveInfinity];
    private readonly long[] _counts = new long[histogram.Advice.HistogramBucketBoundaries.Count + 1];
    private long _ticks;

    /// <summary>As Prometheus has them: each bucket includes those below it.</summary>
    public IEnumerable<MetricSample> Samples
    {
        get
        {
            var count = 0L;
            foreach (var (i, bound) in _bounds.Index())
            {
                count += Volatile.Read(ref _counts[i]);
                var limit = double.IsFinite(bound) ? bound.ToString(CultureInfo.InvariantCulture) : "+Inf";
                yield return new(histogram, count, ("le", limit), "_bucket");
            }

            yield return new(histogram, TimeSpan.FromTicks(Volatile.Read(ref _ticks)).TotalSeconds, null, "_sum");
            yield return new(histogram, count, null, "_count");
        }
    }

    public void Add(double seconds)
    {
        var found = Array.BinarySearch(_bounds, seconds);
        Interlocked.Increment(ref _counts[found >= 0 ? found : ~found]);
        Interlocked.Add(ref _ticks, (long)(seconds * TimeSpan.TicksPerSecond));
    }
}
