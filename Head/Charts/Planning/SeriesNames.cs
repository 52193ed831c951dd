namespace Argus.Head.Charts.Planning;

/// <summary>The parts of a name such as <c>disk.used[/var]</c>: probe, measure and instance.</summary>
internal static class SeriesNames
{
    public static string ProbeOf(string name) => name.IndexOf('.') is > 0 and var dot ? name[..dot] : name;

    /// <summary>What stands in the closing brackets, or null.</summary>
    public static string? InstanceOf(string name) =>
        name.EndsWith(']') && name.IndexOf('[') is >= 0 and var open ? name[(open + 1)..^1] : null;

    /// <summary>The pattern for all instances of the measure, as in <c>disk.used[*]</c>; null if the name has none.</summary>
    public static string? PatternOf(string name) => InstanceOf(name) is null ? null : $"{MeasureOf(name)}[*]";

    /// <summary>The names without the parts that they all share. A name that is alone loses only its probe.</summary>
    public static IReadOnlyList<string> Labels(IReadOnlyList<string> names)
    {
        var sharesProbe = AllSame(names.Select(ProbeOf));
        var rests = names.Select(name => sharesProbe && name.IndexOf('.') is > 0 and var dot ? name[(dot + 1)..] : name).ToList();
        var labels = rests switch
        {
            [_, _, ..] when AllSame(rests.Select(InstanceOf)) => rests.ConvertAll(MeasureOf),
            [_, _, ..] when AllSame(rests.Select(MeasureOf)) => rests.ConvertAll(rest => InstanceOf(rest) ?? rest),
            _ => rests,
        };
        return labels.Exists(string.IsNullOrWhiteSpace) ? names : labels;
    }

    private static string MeasureOf(string name) => InstanceOf(name) is { } instance ? name[..^(instance.Length + 2)] : name;

    private static bool AllSame(IEnumerable<string?> parts) => parts.Distinct().Count() == 1;
}
