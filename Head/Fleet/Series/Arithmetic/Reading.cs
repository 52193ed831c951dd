using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>What the samples of one report share. Time and heartbeat are milliseconds.</summary>
/// <param name="Boot">A hash of the report's boot; 0 for none.</param>
internal readonly record struct ReportStamp(long Time, long Heartbeat, uint Boot)
{
    /// <summary>How far <see cref="Time"/> is ahead of the retention clock. It is 0 unless the Head's clock has jumped.</summary>
    public long Ahead { get; init; }

    /// <summary>The latest time that an earlier sample could rightly have when this report was stored.</summary>
    public long Ceiling { get; init; } = long.MaxValue;

    /// <summary>The time from which the age of older samples is counted.</summary>
    public long RetentionTime => Time - Ahead;

    /// <summary>For a stamp that is <see cref="Stored"/>: whether a series goes back in time with it.</summary>
    public bool Rewinds => Ceiling == Time;

    /// <summary>Only samples that follow are stored, so one bit says all that the ceiling did.</summary>
    public ReportStamp Stored(bool rewinds) => this with { Ceiling = rewinds ? Time : long.MaxValue };
}

/// <summary>A sample with all that its arithmetic depends on.</summary>
/// <param name="Max">The highest believable rate; infinite for none.</param>
internal readonly record struct Reading(ReportStamp Stamp, SeriesType Type, bool Is32Bit, double Max, SampleValue Value)
{
    private const long Wrap = 1L << 32;

    public long Time => Stamp.Time;

    /// <summary>The value of a series' first step, which only a gauge has.</summary>
    public double FirstRate => Type == SeriesType.Gauge ? Believable(Value.Real) : double.NaN;

    /// <summary>Whether a series goes on with this reading: it is newer, or the Head's clock has gone back.</summary>
    public bool Follows(in Reading last) => Time > last.Time || last.Time > Stamp.Ceiling;

    /// <summary>The value that holds for the time since the previous reading; NaN if it is unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RateSince(in Reading previous)
    {
        var elapsed = Time - previous.Time;
        return elapsed > Stamp.Heartbeat ? double.NaN : Believable(Type switch
        {
            SeriesType.Gauge => Value.Real,
            SeriesType.Absolute => Value.Real / (elapsed / 1000.0),
            _ => ChangeSince(previous) / (elapsed / 1000.0),
        });
    }

    private double ChangeSince(in Reading previous)
    {
        if (Type != previous.Type || Is32Bit != previous.Is32Bit || Stamp.Boot != previous.Stamp.Boot)
        {
            return double.NaN;
        }

        var change = Value.Minus(previous.Value);
        return change >= 0 || Type == SeriesType.Derive ? change
            : Is32Bit && previous.Value.Real < Wrap && Value.Real >= 0 ? change + Wrap
            : double.NaN;
    }

    private double Believable(double rate) => double.IsFinite(rate) && rate <= Max ? rate : double.NaN;
}
