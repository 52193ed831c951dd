namespace Argus.Eye.Snmp.Interfaces;

/// <param name="Discontinuity">Its port's ifCounterDiscontinuityTime.</param>
/// <param name="Rate">Its rate up to this value, once that is known.</param>
internal readonly record struct SizedCounter(ulong Value, int Bits, uint? Discontinuity = null, float? Rate = null);

/// <summary>Carries counters from one poll to the next, widening those of 32 bits so that they can be scaled and added.</summary>
/// <param name="before">The previous poll's <see cref="Totals"/>; empty after the device or its agent restarted.</param>
/// <param name="seconds">The time since that poll.</param>
/// <param name="isAgentNew">
/// The agent restarted lately with no reboot. The Head cannot know, so each counter's first value since is withheld.
/// </param>
internal sealed class CounterTracker(IReadOnlyDictionary<string, SizedCounter> before, double seconds, bool isAgentNew)
{
    private const double LongestRateSeconds = 3600;
    private const double Range = 1L << 32;

    public Dictionary<string, SizedCounter> Totals { get; } = [];

    /// <param name="maxRate">A fall that would need a higher rate to be a wrap is a cleared counter.</param>
    /// <returns>The total is null where no difference may be taken from the previous one.</returns>
    public (ulong? Total, double? Rate) Enter(string key, SizedCounter now, double? maxRate = null)
    {
        var isBroken = Record(key, now);
        if (isBroken || !before.TryGetValue(key, out var last))
        {
            return (isBroken ? null : now.Value, null);
        }

        var change = now.Bits == 32 ? unchecked((uint)(now.Value - last.Value)) : unchecked(now.Value - last.Value);
        var fell = now.Value < (now.Bits == 32 ? unchecked((uint)last.Value) : last.Value);
        if (now.Bits != last.Bits || (fell && (now.Bits == 64 || change > (maxRate * seconds ?? LargestWrap(last)))))
        {
            return (null, null);
        }

        double? rate = seconds is > 0 and <= LongestRateSeconds ? change / seconds : null;
        Totals[key] = Totals[key] with { Value = unchecked(last.Value + change), Rate = (float?)rate };
        return (Totals[key].Value, rate);
    }

    /// <summary>For a counter that never wraps: the Head treats each fall as a gap.</summary>
    /// <returns>The device's own value, or null after a discontinuity.</returns>
    public ulong? EnterUnwrapped(string key, SizedCounter now) => Record(key, now) ? null : now.Value;

    /// <returns>Whether the device has reported a discontinuity.</returns>
    private bool Record(string key, SizedCounter now)
    {
        var isKnown = before.TryGetValue(key, out var last);
        Totals[key] = now with { Discontinuity = now.Discontinuity ?? last.Discontinuity };
        return isKnown ? last.Discontinuity is { } earlier && Totals[key].Discontinuity != earlier : isAgentNew;
    }

    // With no speed to go by, a wrap must be the shorter way round, or fit the pace that the counter had.
    private double LargestWrap(SizedCounter last) => last.Rate is { } rate ? Math.Max(Range / 4, 2 * rate * seconds) : Range / 2;
}
