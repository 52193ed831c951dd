using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series;

/// <summary>Rules that keep histories in different units out of one series.</summary>
internal static class SeriesUnits
{
    private const int MaxUnitLength = 40;

    /// <summary>Whether a number would mean something else under the other unit. No unit fits any.</summary>
    public static bool Clash(string? unit, string? other) =>
        !string.IsNullOrEmpty(unit) && !string.IsNullOrEmpty(other)
        && UnitConversion.Between(unit, other) is not { ChangesNothing: true };

    /// <summary>The sample in its series' stored unit; null if it cannot be converted. No unit counts as the stored.</summary>
    public static Sample? Converted(Sample sample, string stored)
    {
        if (string.IsNullOrEmpty(sample.Unit))
        {
            return sample with { Series = sample.Series with { Unit = stored } };
        }

        if (UnitConversion.Between(sample.Unit, stored) is not { } conversion
            || (conversion.Offset != 0 && sample.Type != SeriesType.Gauge))
        {
            return null;
        }

        // A scaled counter no longer wraps at 2³².
        var max = sample.Max is { } highest ? conversion.Apply(highest) : (double?)null;
        return conversion.ChangesNothing
            ? sample
            : new(sample.Series with { Unit = stored, Bits = 64, Max = max }, new(conversion.Apply(sample.Value.Real)));
    }

    /// <summary>The names of a host's series on the host that it is merged into. One in another unit is kept apart.</summary>
    public static List<SeriesLabel> NamesInMerge(IReadOnlyList<SeriesLabel> series, IEnumerable<SeriesLabel> targets)
    {
        var own = series.Select(each => each.Name).ToHashSet();
        var units = targets.ToDictionary(each => each.Name, each => each.Unit);
        return [.. series.Select(original =>
        {
            var label = original;
            while (Clash(label.Unit, units.GetValueOrDefault(label.Name)) || (label != original && own.Contains(label.Name)))
            {
                label = label with { Name = NameApart(label.Name, label.Unit!) };
            }

            return label;
        })];
    }

    /// <summary>The name for a history whose own name belongs to a series in another unit.</summary>
    public static string NameApart(string name, string unit) => $"{name} ({unit.OneLine().Shortened(MaxUnitLength)})";

    /// <summary>Whether a series holds what was once the history of this name.</summary>
    public static bool IsApartFrom(SeriesInfo series, string name) =>
        series.Unit is { } unit && series.Name.StartsWith(NameApart(name, unit), StringComparison.Ordinal);
}
