namespace Argus.Eye.Flows.Decoding;

/// <summary>The exporter's clocks when it sent a datagram, by which the times in its records are read.</summary>
/// <param name="Time">Unix milliseconds.</param>
/// <param name="Uptime">Milliseconds, wrapping every 49.7 days. IPFIX has none in its header.</param>
internal readonly record struct ExportClock(long Time, uint? Uptime)
{
    private const long Year1980 = 315_532_800_000;
    private const long Year2200 = 7_258_118_400_000;
    private const uint Day = 86_400_000;

    /// <summary>The datagram's number, which orders those of one second.</summary>
    public uint Sequence { get; init; }

    /// <summary>An exporter whose clock was never set is given the time of arrival.</summary>
    public static ExportClock From(long time, uint? uptime, in Arrival arrival) => new(IsDate(time) ? time : arrival.Now, uptime);

    public static bool IsDate(long time) => time is >= Year1980 and < Year2200;

    /// <summary>
    /// The time between two readings of a counter that wraps. It is negative if the second is up to a day earlier.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Elapsed(uint from, uint to) => to - from > uint.MaxValue - Day ? (int)(to - from) : (long)(to - from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Start, long End) FromUptimes(uint first, uint last)
    {
        var end = Uptime is { } uptime && (first | last) != 0 ? Time - Elapsed(last, uptime) : Time;
        return (end - Math.Max(0, Elapsed(first, last)), end);
    }
}
