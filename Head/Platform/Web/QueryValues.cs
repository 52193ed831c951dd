using System.Text.Encodings.Web;
using Microsoft.Extensions.Primitives;

namespace Argus.Head.Platform.Web;

/// <summary>
/// Named text parameters, such as a URL's. A name may repeat and has any letter case. An empty value counts as absent, and a bad
/// one throws a <see cref="RequestException"/>.
/// </summary>
internal sealed class QueryValues(Func<string, StringValues> valuesOf)
{
    public const string InstantSyntax =
        "a time such as 2027-03-27 22:00, yesterday, 7d, -1h or now, or ISO 8601 or Unix seconds";

    private const int MaxSearchWords = 10;

    public static QueryValues Of(params (string Name, string? Value)[] parameters) => new(name => parameters
        .Where(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(each => each.Value).ToArray());

    /// <summary>A query string with its "?", or nothing. Parameters that are null or empty are left out.</summary>
    public static string Encode(params (string Name, string? Value)[] parameters) => string.Concat(parameters
        .Where(each => !string.IsNullOrEmpty(each.Value))
        .Select((each, index) =>
            $"{(index == 0 ? '?' : '&')}{UrlEncoder.Default.Encode(each.Name)}={UrlEncoder.Default.Encode(each.Value!)}"));

    /// <summary>Whether it is given at all, even empty.</summary>
    public bool Has(string name) => valuesOf(name).Count > 0;

    public IEnumerable<string> All(string name) => valuesOf(name).OfType<string>().Where(value => value.Length > 0);

    public string? Text(string name) => valuesOf(name) is [{ Length: > 0 } value, ..] ? value : null;

    public string RequiredText(string name) => Text(name) ?? throw RequestException.Invalid($"The parameter {name} is missing.");

    public int? Integer(string name, int min, int max) => Text(name) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max => value,
        var text => throw RequestException.Invalid(name, text, $"a whole number from {min} to {max}"),
    };

    public T? Choice<T>(string name)
        where T : struct, Enum => Text(name) switch
        {
            null => null,
            var text when Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) =>
                Enum.Parse<T>(text, ignoreCase: true),
            var text =>
                throw RequestException.Invalid(name, text, "one of " + string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()),
        };

    /// <summary>In Unix seconds. A time without a zone is UTC, and a date is its first moment.</summary>
    public long? Instant(string name, DateTimeOffset now) => Text(name) switch
    {
        null => null,
        var text when Instants.TryParseRelative(text, now, out var time) => time.ToUnixTimeSeconds(),
        var text => TimeZoneInfo.Utc.Read(text, now, isEnd: name == "to")?.ToUnixTimeSeconds()
            ?? throw RequestException.Invalid(name, text, InstantSyntax),
    };

    /// <summary>The from and to parameters in Unix seconds; the last day by default.</summary>
    public (long From, long To) Span(DateTimeOffset now)
    {
        var to = Instant("to", now) ?? now.ToUnixTimeSeconds();
        var from = Instant("from", now) ?? Math.Max(to - 86400, 0);
        return from <= to ? (from, to) : throw Reversed();
    }

    /// <summary>The from and to parameters in Unix seconds, either of which may be open.</summary>
    public (long? From, long? To) Period(DateTimeOffset now) =>
        (Instant("from", now), Instant("to", now)) is var (from, to) && from > to ? throw Reversed() : (from, to);

    /// <summary>The words of the q parameter; null if it is not given.</summary>
    public string[]? SearchWords() =>
        Text("q")?.OneLine().Split(' ', StringSplitOptions.RemoveEmptyEntries) is var words && words?.Length > MaxSearchWords
            ? throw RequestException.Invalid($"A search may have at most {MaxSearchWords} words.").At("q")
            : words;

    private RequestException Reversed() =>
        RequestException.Invalid("from must not be later than to.").At(Text("to") is null or "now" ? "from" : "to");
}
