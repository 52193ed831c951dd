namespace Argus.Head.Fleet.Reports;

/// <summary>What a report says of a series, apart from its value. Reports of one shape share these.</summary>
/// <param name="Name">PROBE.DATASOURCE.</param>
/// <param name="Bits">The counter's width: 32 or 64.</param>
/// <param name="Max">The highest believable rate.</param>
internal sealed record SeriesDefinition(string Name, SeriesType Type, int Bits, double? Max, string? Unit, string? Graph)
{
    /// <summary>What <c>arg:stacked</c> says: whether other interfaces carry the bytes that this counts too.</summary>
    public bool? IsStacked { get; init; }
}

/// <summary>One marked value of a report.</summary>
internal readonly record struct Sample(SeriesDefinition Series, SampleValue Value)
{
    public string Name => Series.Name;

    public SeriesType Type => Series.Type;

    public int Bits => Series.Bits;

    public double? Max => Series.Max;

    public string? Unit => Series.Unit;

    public string? Graph => Series.Graph;
}
