namespace Argus.Head.Fleet.Series;

/// <summary>What became of an imported history. Times are milliseconds.</summary>
/// <param name="HeldFrom">Where the oldest row that the series can hold begins.</param>
/// <param name="Keep">How far back its longest archive reaches.</param>
internal sealed record ImportOutcome(int RowsAdded, long HeldFrom, long Keep);
