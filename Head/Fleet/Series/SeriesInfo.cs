using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <param name="Graph">The title that the report gave; series with one title share a graph.</param>
internal sealed record SeriesLabel(string Name, string? Unit, string? Graph);

/// <param name="Graph">The title that the report gave; series with one title share a graph.</param>
/// <param name="IsStopped">The host has gone on reporting without it for so long that pages hide it.</param>
internal sealed record SeriesInfo(
    string Name, SeriesType Type, string? Unit, string? Graph, DateTimeOffset LastSample, bool IsStopped)
{
    /// <summary>Of the report with its newest sample.</summary>
    public ReportStamp Stamp { get; init; }

    /// <summary>That sample as it was reported: a counter's count, not its rate. NaN is unknown.</summary>
    public double Value { get; init; } = double.NaN;
}
