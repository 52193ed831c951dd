namespace Argus.Head.Fleet.Series;

/// <summary>Asks for the rows that overlap a span, in Unix seconds.</summary>
/// <param name="Step">The wanted seconds for each row; null for the finest that is kept for the span.</param>
/// <param name="MaxRows">Rows are merged into coarser ones to stay within this.</param>
/// <param name="IncludeOpenRows">Gives the row of a series' last sample too, however little of it is known.</param>
internal sealed record SeriesQuery(long From, long To, int? Step = null, int MaxRows = 100_000, bool IncludeOpenRows = false);
