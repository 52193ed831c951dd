using System.Net;

namespace Argus.Head.Operations.Ingest;

/// <summary>
/// Bounds the reports that are being read, checked or written at one moment, and so the writer's queue and their memory.
/// </summary>
internal sealed class IngestLimiter(RunningConfig config, TimeProvider time)
{
    // A usual report always fits, so that a few huge uploads cannot shut out the fleet.
    private const int SmallReport = 16 * 1024;

    private readonly SenderRateLimiter _rates = new(time);
    private int _reports;
    private long _bytes;

    public int Reports => Volatile.Read(ref _reports);

    public long Bytes => Volatile.Read(ref _bytes);

    /// <exception cref="LimitException">The sender is too fast, or the Head too busy.</exception>
    public Ticket Enter(IPAddress? sender)
    {
        var limits = config.Get<LimitSettings>();
        if (_rates.Count(sender) > limits[Limit.ReportsPerSecond])
        {
            throw limits.Refusal(Limit.ReportsPerSecond, FailureKind.TooFrequent, "this address sends too many reports");
        }

        if (Interlocked.Increment(ref _reports) > limits[Limit.ReportsInFlight])
        {
            Interlocked.Decrement(ref _reports);
            throw limits.Refusal(Limit.ReportsInFlight, FailureKind.Unavailable, "the Head is busy with other reports");
        }

        return new(this, limits);
    }

    /// <summary>One report's share, held until it is answered.</summary>
    internal sealed class Ticket(IngestLimiter limiter, LimitSettings limits) : IDisposable
    {
        private long _held;

        public LimitSettings Limits => limits;

        /// <summary>Charged for bytes that have arrived, never for a length that is only announced.</summary>
        /// <exception cref="LimitException">Other reports hold too much. A report that is alone always fits.</exception>
        public void Hold(long bytes)
        {
            _held += bytes;
            var total = Interlocked.Add(ref limiter._bytes, bytes);
            if (_held > SmallReport && total > _held && total > limits[Limit.BytesInFlight])
            {
                throw limits.Refusal(Limit.BytesInFlight, FailureKind.Unavailable, "the Head is busy with other large reports");
            }
        }

        public void Dispose()
        {
            Interlocked.Add(ref limiter._bytes, -_held);
            Interlocked.Decrement(ref limiter._reports);
        }
    }
}
