namespace Argus.Eye.Shared;

/// <summary>The numbers of plug-ins, which are decimals so that large counters keep every digit. Null is unknown.</summary>
internal static class DecimalNumber
{
    public static decimal? Parse(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Without an exponent, which XPath could not read.</summary>
    public static string? Format(decimal? number) =>
        number?.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>Null if the product is out of range.</summary>
    public static decimal? Times(decimal? number, decimal factor) =>
        number is { } known && Math.Abs((double)known * (double)factor) < 7e28 ? known * factor : null;
}
