using Argus.Head.Fleet.Reports;

namespace Argus.Head.Operations.Overview;

/// <summary>
/// The byte counters of all interfaces as two sums, so that a switch with 500 ports takes no more memory than a server.
/// A slow line sends gauges of their rates instead, which are summed apart.
/// </summary>
internal struct TrafficTotals(string? boot)
{
    // Sums compare only within one boot and one set of counters.
    private uint _boot = Fingerprint(boot);
    private uint _counterSet;
    private bool _hasUnstacked;
    private ulong _inBits;
    private ulong _outBits;
    private float _largest;
    private bool _hasCounters;
    private float _inBitRate;
    private float _outBitRate;

    public int Interfaces { get; private set; }

    /// <summary>The series whose counter is highest.</summary>
    public string? Busiest { get; private set; }

    /// <summary>Bytes a second without an earlier report, which only gauges can give.</summary>
    public readonly (float In, float Out) FirstRates =>
        Busiest is null || _hasCounters ? (float.NaN, float.NaN) : (_inBitRate / 8, _outBitRate / 8);

    /// <summary>Null for a sample that is no interface's traffic counter, or its rate.</summary>
    public static (bool IsIn, uint Bits)? KindOf(Sample sample) => sample switch
    {
        { Type: SeriesType.Absolute } or { Type: SeriesType.Gauge, Unit: not ("bps" or [.., '/', 's']) } => null,
        _ when sample.Name.StartsWith("network.in-bytes[", StringComparison.Ordinal) => (true, 8),
        _ when sample.Name.StartsWith("network.out-bytes[", StringComparison.Ordinal) => (false, 8),
        _ when sample.Name.StartsWith("snmp.in-bits[", StringComparison.Ordinal) => (true, 1),
        _ when sample.Name.StartsWith("snmp.out-bits[", StringComparison.Ordinal) => (false, 1),
        _ => null,
    };

    /// <summary>Whether other interfaces carry the bytes of this traffic counter too, as a bond's members do.</summary>
    public static bool IsStacked(Sample sample) =>
        sample.Series.IsStacked ?? StackedInterfaces.HasUsualName(sample.Name.AsSpan(sample.Name.IndexOf('[') + 1).TrimEnd(']'));

    /// <summary>The bytes of stacked interfaces count only on a host that reports no others.</summary>
    public void Take(Sample sample)
    {
        if (KindOf(sample) is not var (isIn, bits))
        {
            return;
        }

        Interfaces += isIn ? 1 : 0;
        var isStacked = IsStacked(sample);
        if (isStacked && _hasUnstacked)
        {
            return;
        }

        if (!isStacked && !_hasUnstacked)
        {
            this = new() { _boot = _boot, _hasUnstacked = true, Interfaces = Interfaces };
        }

        // A sum may overflow: the difference of two is exact all the same.
        var count = (sample.Value.Whole is { } whole ? (ulong)whole : (ulong)sample.Value.Real) * bits;
        if (sample.Type == SeriesType.Gauge)
        {
            (isIn ? ref _inBitRate : ref _outBitRate) += (float)sample.Value.Real * bits;
        }
        else
        {
            (isIn ? ref _inBits : ref _outBits) += count;
            _counterSet += Fingerprint(sample.Name);
            _hasCounters = true;
        }

        if (Busiest is null || count > _largest)
        {
            (Busiest, _largest) = (sample.Name, count);
        }
    }

    /// <summary>Bytes a second; NaN after a reboot, a fall, or a change of interfaces.</summary>
    public readonly (float In, float Out) RatesSince(in TrafficTotals earlier, double seconds)
    {
        var (received, sent) = ((long)(_inBits - earlier._inBits), (long)(_outBits - earlier._outBits));
        var isComparable = (_boot, _counterSet) == (earlier._boot, earlier._counterSet);
        return !_hasCounters || !isComparable || seconds <= 0 || received < 0 || sent < 0
            ? FirstRates
            : ((float)(((received / seconds) + _inBitRate) / 8), (float)(((sent / seconds) + _outBitRate) / 8));
    }

    private static uint Fingerprint(string? text) => (uint)(text?.GetHashCode(StringComparison.Ordinal) ?? 0);
}
