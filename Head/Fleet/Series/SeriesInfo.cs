namespace Argus.Head.Fleet.Series;

/// <param name="Graph">The title that the report gave; series with one title share a graph.</param>
/// <param name="IsStopped">The host has gone on reporting without it for so long that pages hide it.</param>
internal sealed record SeriesInfo(
    string Name, SeriesType Type, string? Unit, string? Graph, DateTimeOffset LastSample, bool IsStopped);
