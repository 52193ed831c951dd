namespace Argus.Head.Fleet.Series;

/// <summary>A series' newest sample as it was reported: a counter's count, not its rate.</summary>
internal readonly record struct LatestValue(string Name, SeriesType Type, double Value);
