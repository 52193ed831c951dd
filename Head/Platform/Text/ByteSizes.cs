namespace Argus.Head.Platform.Text;

/// <summary>Sizes as people write them, in powers of 1024.</summary>
internal static class ByteSizes
{
    private static readonly string[] Units = ["B", "KiB", "MiB", "GiB", "TiB"];

    public static string Describe(long bytes)
    {
        var power = Math.Min((int)long.Log2(Math.Max(bytes, 1)) / 10, Units.Length - 1);
        return FormattableString.Invariant($"{bytes / Math.Pow(1024, power):0.#} {Units[power]}");
    }

    /// <summary>A number of bytes, or a number with KiB, MiB, GiB or TiB. Null for anything else.</summary>
    public static double? Parse(string text)
    {
        var power = Array.FindLastIndex(Units, unit => text.EndsWith(unit, StringComparison.OrdinalIgnoreCase));
        var digits = power < 0 ? text : text[..^Units[power].Length].TrimEnd();
        return double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number * Math.Pow(1024, Math.Max(power, 0))
            : null;
    }
}
