namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>The history of a series as something else kept it. Times are Unix milliseconds.</summary>
internal interface ISeriesHistory
{
    SeriesType Type { get; }

    /// <summary>Where its first known value begins; null if it has none.</summary>
    long? Start { get; }

    long End { get; }

    /// <summary>The values of the known part of a stretch, and how long that part is.</summary>
    (Row Row, long Known) Between(long start, long end);
}
