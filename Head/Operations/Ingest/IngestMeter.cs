namespace Argus.Head.Operations.Ingest;

/// <summary>Totals since the start, and rates over the last minute.</summary>
internal sealed record IngestStats(long Reports, long Samples, double ReportsPerSecond, double SamplesPerSecond);

/// <summary>Counts what has been stored.</summary>
internal sealed class IngestMeter(TimeProvider time)
{
    private const int WindowSeconds = 60;

    private readonly Lock _counting = new();
    private readonly long _started = time.GetTimestamp();
    private readonly (long Second, long Reports, long Samples)[] _recent = new (long, long, long)[WindowSeconds];
    private long _reports;
    private long _samples;

    private long Second => (long)time.GetElapsedTime(_started).TotalSeconds;

    public void Stored(int samples)
    {
        lock (_counting)
        {
            var now = Second;
            ref var slot = ref _recent[now % WindowSeconds];
            slot = slot.Second == now ? (now, slot.Reports + 1, slot.Samples + samples) : (now, 1, samples);
            (_reports, _samples) = (_reports + 1, _samples + samples);
        }
    }

    public IngestStats Read()
    {
        lock (_counting)
        {
            var now = Second;
            var window = _recent.Where(slot => now - slot.Second < WindowSeconds).ToList();
            double seconds = Math.Min(now + 1, WindowSeconds);
            return new(
                _reports, _samples, window.Sum(slot => slot.Reports) / seconds, window.Sum(slot => slot.Samples) / seconds);
        }
    }
}
