using System.Text.RegularExpressions;

namespace Argus.Head.Platform.Text;

/// <summary>Chooses the multiple of a reported unit in which a value reads best.</summary>
internal static partial class Units
{
    public const string Unknown = "–";

    private const string Small = "pnµm";
    private const string Large = "kMGTPE";

    /// <summary>"1.5 GiB", "81.4%", "250 ms", "1.2k packets/s"; a dash for NaN.</summary>
    public static string Format(double value, string? unit) =>
        double.IsFinite(value) ? ScaleFor(value, unit).Format(value) : Unknown;

    /// <param name="radix">1000 or 1024, where the configuration overrules the unit.</param>
    /// <param name="power">Fixes the prefix: 0 for none, 1 for kilo, -1 for milli.</param>
    public static UnitScale ScaleFor(double value, string? unit, int? radix = null, int? power = null)
    {
        var (size, name) = (Math.Abs(value), unit ?? "");
        if (Bytes().Match(name) is { Success: true } bytes)
        {
            var stored = Math.Pow(1024, bytes.Groups["prefix"].Success ? "KMGT".IndexOf(name[0]) + 1 : 0);
            var scale = Prefixed(size * stored, "B" + bytes.Groups["rate"].Value, radix ?? 1024, power, lowest: 0);
            return scale with { Size = scale.Size / stored };
        }

        if (power is null && SecondsIn(name) is { } seconds)
        {
            var scale = size == 0 ? new(seconds, "", seconds == 1 ? "s" : name) : Time(size * seconds);
            return scale with { Size = scale.Size / seconds };
        }

        if (name == "%" || (power is null && Unscalable().IsMatch(name)))
        {
            return new(1, "", name);
        }

        if (Symbols().IsMatch(name))
        {
            return Prefixed(size, name, radix ?? 1000, power, lowest: name is "V" or "A" or "W" or "s" ? -Small.Length : 0);
        }

        var bare = Prefixed(size, "", radix ?? 1000, power, lowest: 0);
        return new(bare.Size, bare.Symbol, name) { IsWord = name.Length > 0 };
    }

    /// <summary>Null for a unit that is not one of time.</summary>
    public static double? SecondsIn(string unit) => unit switch
    {
        "s" or "sec" or "second" or "seconds" => 1,
        "ms" => 1e-3,
        "us" or "µs" or "μs" => 1e-6,
        "ns" => 1e-9,
        _ => null,
    };

    private static UnitScale Prefixed(double size, string symbol, int radix, int? fixedPower, int lowest)
    {
        // The nudge keeps 999.9 from being rounded to "1000" under the smaller prefix.
        var power = fixedPower ?? (size == 0 ? 0 : (int)Math.Max(Math.Floor(Math.Log(size * 1.0005, radix)), lowest));
        return power switch
        {
            _ when power == 0 || power > Large.Length => new(1, "", symbol),
            < 0 => new(Math.Pow(1000, power), "", Small[^-power] + symbol),
            _ => new(Math.Pow(radix, power), "", (radix == 1024 ? $"{"KMGTPE"[power - 1]}i" : $"{Large[power - 1]}") + symbol),
        };
    }

    private static UnitScale Time(double seconds) => seconds switch
    {
        >= 2 * 86400 => new(86400, "", "d"),
        >= 2 * 3600 => new(3600, "", "h"),
        >= 300 => new(60, "", "min"),
        _ => Prefixed(seconds, "s", 1000, null, -Small.Length),
    };

    [GeneratedRegex(@"\A(?:(?<prefix>[KMGT]i)?B|(?i:bytes?|octets?))(?<rate>/\w+)?\z")]
    private static partial Regex Bytes();

    // Temperatures, levels, and units that have a prefix already.
    [GeneratedRegex(@"\A(?:°.*|[CFK]|dB\w*|ppm|min|h|d|[mµukKMGT]i?(?:B|b|bit|bps|Hz|W|Wh|V|A|J)(?:/\w+)?)\z")]
    private static partial Regex Unscalable();

    [GeneratedRegex(@"\A(?:bit|b|bps|Hz|W|Wh|VA|V|A|J|Pa|s)(?:/s)?\z")]
    private static partial Regex Symbols();
}
