namespace Argus.Eye.Snmp.Interfaces;

/// <summary>Carries counters from one poll to the next, widening those of 32 bits so that they can be scaled and added.</summary>
/// <param name="before">The previous poll's <see cref="Totals"/>; empty after the device restarted.</param>
/// <param name="seconds">The time since that poll.</param>
internal sealed class CounterLedger(IReadOnlyDictionary<string, Count> before, double seconds)
{
    private const double LongestRateSeconds = 3600;

    public Dictionary<string, Count> Totals { get; } = [];

    /// <param name="maxRate">A fall that would need a higher rate to be a wrap is a cleared counter.</param>
    /// <returns>The total is null where no difference may be taken from the previous one.</returns>
    public (ulong? Total, double? Rate) Enter(string key, Count now, double maxRate = double.PositiveInfinity)
    {
        Totals[key] = now;
        if (!before.TryGetValue(key, out var last))
        {
            return (now.Value, null);
        }

        var change = now.Bits == 32 ? unchecked((uint)(now.Value - last.Value)) : unchecked(now.Value - last.Value);
        var fell = now.Value < (now.Bits == 32 ? unchecked((uint)last.Value) : last.Value);
        if (now.Bits != last.Bits || (fell && (now.Bits == 64 || change > maxRate * seconds)))
        {
            return (null, null);
        }

        Totals[key] = now with { Value = unchecked(last.Value + change) };
        return (Totals[key].Value, seconds is > 0 and <= LongestRateSeconds ? change / seconds : null);
    }
}
