using System.Net;

namespace Argus.Head.Operations.Ingest;

/// <summary>Reports in the current second, by address. The table has a fixed size, so two addresses may share a count.</summary>
internal sealed class SenderRateLimiter(TimeProvider time)
{
    // The second in the upper half of a slot and its count in the lower, so that one exchange moves both.
    private readonly long[] _slots = new long[1 << 14];

    /// <summary>Counts one more, and gives the count.</summary>
    public int Count(IPAddress? address)
    {
        var second = (uint)(time.GetTimestamp() / time.TimestampFrequency);
        ref var slot = ref _slots[HashCode.Combine(address) & (_slots.Length - 1)];
        while (true)
        {
            var seen = Volatile.Read(ref slot);
            var next = (uint)(seen >> 32) == second ? seen + 1 : ((long)second << 32) + 1;
            if (Interlocked.CompareExchange(ref slot, next, seen) == seen)
            {
                return (int)next;
            }
        }
    }
}
