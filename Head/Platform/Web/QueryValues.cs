using System.Globalization;
using Argus.Head.Platform.Text;

namespace Argus.Head.Platform.Web;

/// <summary>
/// Typed query parameters. An empty one counts as absent, and a bad one throws a <see cref="RequestException"/>.
/// </summary>
internal static class QueryValues
{
    public const string InstantSyntax = "Unix seconds, ISO 8601 or an offset such as -1d";

    public static string? Text(this IQueryCollection query, string name) =>
        query[name] is [{ Length: > 0 } value, ..] ? value : null;

    public static string RequiredText(this IQueryCollection query, string name) =>
        query.Text(name) ?? throw RequestException.Invalid($"The parameter {name} is missing.");

    public static int? Integer(this IQueryCollection query, string name, int min, int max) =>
        query.Text(name) is not { } text ? null
        : int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= min
            && value <= max ? value
        : throw RequestException.Invalid(name, text, $"a whole number from {min} to {max}");

    public static T? Choice<T>(this IQueryCollection query, string name)
        where T : struct, Enum =>
        query.Text(name) is not { } text ? null
        : Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true)
        : throw RequestException.Invalid(name, text, "one of " + string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant());

    /// <summary>The from and to parameters in Unix seconds; the last day by default.</summary>
    public static (long From, long To) Span(this IQueryCollection query, DateTimeOffset now)
    {
        var to = query.Instant("to", now) ?? now.ToUnixTimeSeconds();
        var from = query.Instant("from", now) ?? Math.Max(to - 86400, 0);
        return from <= to ? (from, to) : throw RequestException.Invalid("from must not be later than to.");
    }

    public static long? Instant(this IQueryCollection query, string name, DateTimeOffset now) =>
        query.Text(name) is not { } text ? null
        : Instants.TryParseRelative(text, now, out var time) ? time.ToUnixTimeSeconds()
        : throw RequestException.Invalid(name, text, InstantSyntax);
}
