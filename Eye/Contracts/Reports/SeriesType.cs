namespace Argus.Eye.Contracts.Reports;

/// <summary>The values of <c>arg:datasourcedef</c>. The Head stores the numbers, so they never change.</summary>
internal enum SeriesType
{
    Gauge = 0,
    Counter = 1,
    Derive = 2,
    Absolute = 3,
}
