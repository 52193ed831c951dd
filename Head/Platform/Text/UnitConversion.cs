using System.Text.RegularExpressions;

namespace Argus.Head.Platform.Text;

/// <summary>Turns a value of one unit into another of the same dimension: multiplies, divides, then adds.</summary>
internal readonly partial record struct UnitConversion(double Multiplier, double Divisor, double Offset = 0)
{
    private const string Prefixes = "pnµm kMGTPE";

    /// <summary>The units are two spellings of one, such as B and bytes.</summary>
    public bool ChangesNothing => Multiplier == Divisor && Offset == 0;

    /// <summary>Null unless the units are equal, or both are known and measure the same thing.</summary>
    public static UnitConversion? Between(string? from, string? to) => from == to ? new(1, 1) : (Read(from), Read(to)) switch
    {
        ({ } source, { } target) when source.Dimension == target.Dimension => new(
            source.Size * target.Parts, source.Parts * target.Size, (source.Zero - target.Zero) * target.Parts / target.Size),
        _ => null,
    };

    public static bool IsKnown(string? unit) => Read(unit) is not null;

    /// <summary>Rounded to 15 digits, so that 0.27 s are 270 ms and not a hair more.</summary>
    public double Apply(double value) => ChangesNothing || !double.IsFinite(value)
        ? value
        : double.Parse(
            (value * Multiplier / Divisor + Offset).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static Measure? Read(string? unit)
    {
        if (unit?.Split('/') is [var amount, var period] && Simple(period) is { Dimension: "time" } time)
        {
            // Anything may be counted: requests/s and requests/min.
            var counted = Simple(amount) ?? new(amount, 1);
            return new($"{counted.Dimension}/time", counted.Size * time.Parts, counted.Parts * time.Size);
        }

        return Simple(unit ?? "");
    }

    private static Measure? Simple(string unit) => unit.ToLowerInvariant() switch
    {
        "sec" or "secs" or "second" or "seconds" => new("time", 1),
        "msec" or "millisecond" or "milliseconds" => new("time", 1, 1e3),
        "usec" or "microsecond" or "microseconds" => new("time", 1, 1e6),
        "nsec" or "nanosecond" or "nanoseconds" => new("time", 1, 1e9),
        "min" or "minute" or "minutes" => new("time", 60),
        "h" or "hour" or "hours" => new("time", 3600),
        "d" or "day" or "days" => new("time", 86400),
        "byte" or "bytes" or "octet" or "octets" => new("data", 8),
        "%" or "percent" => new("share", 1, 100),
        "‰" => new("share", 1, 1000),
        "ppm" => new("share", 1, 1e6),
        "ratio" => new("share", 1),
        "°c" or "c" or "celsius" => new("temperature", 1),
        "°f" or "f" or "fahrenheit" => new("temperature", 5, 9, -160.0 / 9),
        "kelvin" => new("temperature", 1, 1, -273.15),
        _ => unit == "K" ? Simple("kelvin") : Prefixed(Symbol().Match(unit).Groups),
    };

    private static Measure? Prefixed(GroupCollection parts)
    {
        Measure? bare = parts["symbol"].Value switch
        {
            "" => null,
            "s" => new("time", 1),
            "B" => new("data", 8),
            "b" or "bit" or "bits" => new("data", 1),
            "bps" => new("data/time", 1),
            "Bps" => new("data/time", 8),
            "J" => new("energy", 1),
            "Wh" => new("energy", 3600),
            var other => new(other, 1),
        };
        var prefix = parts["prefix"].Value switch { "" => ' ', "u" or "μ" => 'µ', "K" => 'k', var letter => letter[0] };
        var power = Prefixes.IndexOf(prefix) - Prefixes.IndexOf(' ');
        var factor = Math.Pow(parts["binary"].Success ? 1024 : 1000, Math.Abs(power));

        // There are no millibytes, and whether "mb" means megabits or megabytes is anyone's guess.
        return bare is null || (power < 0 && bare.Dimension.StartsWith("data", StringComparison.Ordinal)) ? null
            : power < 0 ? bare with { Parts = factor }
            : bare with { Size = bare.Size * factor };
    }

    [GeneratedRegex(@"\A(?:(?<prefix>[pnuµμmkKMGTPE])(?<binary>i)?)??(?<symbol>s|B|b|bits?|[bB]ps|Hz|W|Wh|VA|V|A|J|Pa|m|g|l)\z")]
    private static partial Regex Symbol();

    /// <summary>One of it is <paramref name="Size"/> ÷ <paramref name="Parts"/> of its dimension's base unit.</summary>
    /// <param name="Zero">Where its scale begins, in the base unit.</param>
    private sealed record Measure(string Dimension, double Size, double Parts = 1, double Zero = 0);
}
