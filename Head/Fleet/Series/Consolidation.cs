namespace Argus.Head.Fleet.Series;

/// <summary>Which of a row's three values is meant.</summary>
internal enum Consolidation
{
    Average,
    Min,
    Max,
}
