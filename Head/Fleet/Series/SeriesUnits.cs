namespace Argus.Head.Fleet.Series;

/// <summary>Rules that keep histories in different units out of one series.</summary>
internal static class SeriesUnits
{
    private const int MaxUnitLength = 40;

    /// <summary>Whether a number would mean something else under the other unit. No unit fits any.</summary>
    public static bool Clash(string? unit, string? other) =>
        !string.IsNullOrEmpty(unit) && !string.IsNullOrEmpty(other)
        && UnitConversion.Between(unit, other) is not { ChangesNothing: true };

    /// <summary>The name for a history whose own name belongs to a series in another unit.</summary>
    public static string NameApart(string name, string unit) => $"{name} ({unit.OneLine().Shortened(MaxUnitLength)})";
}
