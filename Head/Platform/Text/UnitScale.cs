namespace Argus.Head.Platform.Text;

/// <summary>One multiple of a unit, such as MiB for bytes.</summary>
/// <param name="Size">How many of the stored unit make one of these.</param>
/// <param name="Prefix">Follows the number with no space, when the unit is a word or none: "1.2k packets/s".</param>
/// <param name="Symbol">What follows the number and a space.</param>
internal readonly record struct UnitScale(double Size, string Prefix, string Symbol)
{
    public bool IsWord { get; init; }

    public UnitScale WithoutWord() => IsWord ? this with { Symbol = "" } : this;

    /// <summary>To three significant digits, or to a whole number if that has more.</summary>
    public string Format(double value)
    {
        var scaled = value / Size;
        var decimals = scaled == 0 ? 0 : 2 - (int)Math.Floor(Math.Log10(Math.Abs(scaled)));
        var format = decimals is > 6 or < -6 ? "0.##e0" : "0." + new string('#', Math.Max(decimals, 0));
        return WithSymbol(Digits(scaled, format) + Prefix);
    }

    /// <summary>With the digits that tell ticks <paramref name="step"/> apart. A word is left to the heading.</summary>
    public string FormatTick(double value, double step)
    {
        var (scaled, scaledStep) = (value / Size, step / Size);
        var decimals = Math.Max(-(int)Math.Floor(Math.Log10(scaledStep) + 1e-9), 0);
        if (decimals <= 6 && Math.Abs(Math.Round(scaledStep, decimals) - scaledStep) > scaledStep * 1e-6)
        {
            decimals++;
        }

        var needsExponent = (decimals > 6 && Math.Abs(scaled) < 1e-3) || Math.Abs(scaled) >= 1e9;
        var format = needsExponent ? "0.######e0" : "F" + decimals;
        var number = value == 0 ? "0" : Digits(scaled, format) + Prefix;
        return WithoutWord().WithSymbol(number);
    }

    private static string Digits(double number, string format) => (number + 0.0).ToString(format, CultureInfo.InvariantCulture);

    private string WithSymbol(string number) => Symbol is "" or "%" ? number + Symbol : $"{number} {Symbol}";
}
