using System.Text.RegularExpressions;

namespace Argus.Head.Platform.Configuration;

/// <summary>An element's text as a typed value, or null after an error that says what was expected.</summary>
internal static class ConfigValues
{
    private const int MaxExpressionLength = 20_000;

    public static int? AsInteger(this ConfigElement element, int min, int max) =>
        int.TryParse(element.Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value)
        && value >= min && value <= max
            ? value
            : element.Expected<int?>($"a whole number from {min} to {max}");

    public static double? AsNumber(this ConfigElement element) =>
        double.TryParse(element.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : element.Expected<double?>("a number, such as 2.5");

    public static bool? AsBoolean(this ConfigElement element) =>
        BooleanOf(element.Text) ?? element.Expected<bool?>("true or false");

    public static bool? BooleanOf(string text) => text.ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "ON" or "1" => true,
        "FALSE" or "NO" or "OFF" or "0" => false,
        _ => null,
    };

    public static TimeSpan? AsDuration(this ConfigElement element) =>
        Durations.TryParse(element.Text, out var value) ? value : element.Expected<TimeSpan?>(Durations.Syntax);

    /// <summary>A member by its name, in any letter case and with or without hyphens.</summary>
    public static T? AsChoice<T>(this ConfigElement element)
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>();
        var typed = element.Text.Replace("-", "");
        return names.FirstOrDefault(name => name.Equals(typed, StringComparison.OrdinalIgnoreCase)) is { } found
            ? Enum.Parse<T>(found)
            : element.Expected<T?>("one of " + string.Join(", ", Enum.GetValues<T>().Select(member => member.Word())));
    }

    /// <summary>A regular expression that must match a whole name, as Java's <c>matches</c> does.</summary>
    public static Regex? AsPattern(this ConfigElement element, TimeSpan timeout)
    {
        if (!element.IsShortEnough(element.Text))
        {
            return null;
        }

        try
        {
            // Checked alone first, so that an error's offset counts in what the user typed.
            _ = new Regex(element.Text);
            return new($@"\A(?:{element.Text})\z", RegexOptions.None, timeout);
        }
        catch (ArgumentException error)
        {
            element.Error($"<{element.Name}> is not a regular expression: {error.Message}");
            return null;
        }
    }

    /// <summary>
    /// False after an error. Compiling an XPath or a regular expression cannot be timed out, so its length is bounded.
    /// </summary>
    public static bool IsShortEnough(this ConfigElement element, string expression)
    {
        if (expression.Length > MaxExpressionLength)
        {
            element.Error($"the expression in <{element.Name}> is over the limit of {MaxExpressionLength:N0} characters");
        }

        return expression.Length <= MaxExpressionLength;
    }

    /// <summary>A full path, which the web editor cannot set.</summary>
    public static string? AsPath(this ConfigElement element) =>
        element.IsFromDisk("it names a place on the Head's machine") ? Path.GetFullPath(element.Text, element.Folder) : null;

    public static T? Expected<T>(this ConfigElement element, string expectation)
    {
        element.Error($"<{element.Name}> is '{element.Text.Shortened(60)}', but must be {expectation}");
        return default;
    }
}
