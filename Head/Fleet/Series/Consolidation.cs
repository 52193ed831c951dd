namespace Argus.Head.Fleet.Series;

internal enum Consolidation
{
    Average,
    Min,
    Max,
}
