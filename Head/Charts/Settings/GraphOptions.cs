namespace Argus.Head.Charts.Settings;

/// <summary>What an <c>options</c> element can change. Null leaves the choice to the graph.</summary>
internal sealed record GraphOptions(
    string? Title, string? VerticalLabel, string? Unit, bool IsAntialiased, bool HasLegend, bool IsPlotOnly, bool HasMinorGrid,
    TimeAxisOptions Time, ValueAxisOptions Value, GraphColors Colors, GraphFont SmallFont, GraphFont LargeFont)
{
    public static GraphOptions Default { get; } = GraphOptionsReader.Read(null);
}

/// <param name="LabelFormat">In .NET's syntax.</param>
internal sealed record TimeAxisOptions(
    bool HasGrid, TimeStep? MinorGrid, TimeStep? MajorGrid, TimeStep? Labels, string? LabelFormat, DayOfWeek FirstDayOfWeek);

/// <param name="LabelFactor">Grid steps from one label to the next.</param>
/// <param name="IsRigid">The limits hold even where the data passes them.</param>
/// <param name="Power">Of the radix: 1 fixes the prefix at kilo.</param>
/// <param name="LabelLength">The least room for labels, in digits.</param>
internal sealed record ValueAxisOptions(
    bool HasGrid, double? GridStep, int LabelFactor, double? Min, double? Max, bool IsRigid, bool HugsBottom, bool HugsTop,
    bool IsLogarithmic, int? Radix, int? Power, int LabelLength)
{
    public UnitScale ScaleFor(double value, string? unit) => Units.ScaleFor(value, unit, Radix, Power);
}

/// <summary>Each as 0xAARRGGBB.</summary>
internal sealed record GraphColors(uint? Back, uint? Canvas, uint? MinorGrid, uint? MajorGrid, uint? Font, uint? Frame);

/// <param name="Size">Pixels.</param>
internal readonly record struct GraphFont(int Size, bool IsBold = false, bool IsItalic = false);
