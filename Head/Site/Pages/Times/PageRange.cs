using Argus.Head.Charts.Graphs;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Times;

/// <summary>
/// The from and to of a page. A day or a time without a zone is in the viewer's, and is turned into Unix seconds before anything
/// reads it. So a page's URL and its links mean the same instants to everyone.
/// </summary>
internal sealed class PageRange(HttpContext context, UsualRange usual)
{
    private static readonly string[] Ends = ["from", "to"];
    private static readonly (char Unit, int Seconds)[] Units = [('y', 365 * 86400), ('d', 86400), ('h', 3600), ('m', 60)];

    private readonly Dictionary<string, string?> _typed = Ends.ToDictionary(name => name, context.Request.Parameters.Text);

    /// <summary>The viewer's zone was needed and is not known yet, so UTC stands in.</summary>
    public bool IsZoneAssumed { get; private set; }

    /// <summary>Null if it has no start.</summary>
    public TimeRange? Range => (Query.Text("from"), Query.Text("to"), usual.From) switch
    {
        (null, _, null) => null,
        (null, var to, { } length) when TimeRange.Of(null, to, context.Now) is var day =>
            day with { From = Math.Max(day.To - SecondsOf(length), 0) },
        _ => TimeRange.Of(Query, context.Now),
    };

    /// <summary>It has a fixed start, and grows with the clock.</summary>
    public bool IsOpen => Range is { IsLive: false } && Query.Text("to") is null or "now";

    /// <summary>The parameters that a new range replaces.</summary>
    public string[] Replaced => [.. Ends, "tz", .. usual == UsualRange.Day ? Array.Empty<string>() : ["page", "period"]];

    /// <summary>The usual range takes the place of a preset that is nearly the same.</summary>
    public IEnumerable<(string Label, string? From, long? Seconds, bool IsChosen)> Presets =>
        from preset in TimeRange.Presets
            .Select(each => usual.From is { } own && Math.Abs(SecondsOf(own) - SecondsOf(each.From)) * 10 < SecondsOf(own)
                ? usual
                : new(each.Label, each.From))
            .Union([usual])
        let seconds = preset.From is null ? (long?)null : SecondsOf(preset.From)
        select (preset.Label, preset.From, seconds,
            seconds is null ? IsUsual : Range is { IsLive: true } live && live.Seconds == seconds);

    private bool IsUsual => (Query.Text("from") ?? Query.Text("to")) is null && Query.Text("period") is null or "current";

    private QueryValues Query => context.Request.Parameters;

    /// <summary>A text from a form's field, as one that needs no zone.</summary>
    public static string? Pinned(string? text, TimeZoneInfo zone, DateTimeOffset now, bool isEnd) =>
        text is not null && zone.Read(text, now, isEnd) is { } time ? $"{Math.Max(time.ToUnixTimeSeconds(), 0)}" : text;

    /// <summary>Rewrites the request's from and to.</summary>
    /// <returns>Whether the browser should be sent to the new address.</returns>
    public bool Pin()
    {
        var (request, now) = (context.Request, context.Now);

        // Only the form sends tz. A link may name any second, as one that is zoomed far out does.
        if (Query.Has("tz") && Array.Find(Ends, name => IsStrayNumber(_typed[name]?.Trim())) is { } wrong)
        {
            throw RequestException.Invalid(wrong, _typed[wrong]!, "a day such as 2027-03-27, or a length with a unit such as 7d");
        }

        var isLocal = _typed.Values.Any(text => text is not null && TimeZoneInfo.Utc.Read(text, now, isEnd: false) is not null);
        if (!isLocal && !(Query.Has("tz") && Query.Has("from")))
        {
            return false;
        }

        var zone = ViewerZone.OfForm(request, Query.Text("tz"));
        var from = Pinned(_typed["from"]?.Trim(), zone ?? TimeZoneInfo.Utc, now, isEnd: false);
        var to = Pinned(_typed["to"]?.Trim(), zone ?? TimeZoneInfo.Utc, now, isEnd: true);
        if (usual == UsualRange.Log && WallClock.IsWholeDay(_typed["to"] ?? ""))
        {
            to = $"{Math.Max(long.Parse(to!, CultureInfo.InvariantCulture) - 1, 0)}";
        }

        (string, string?)[] pinned = [("from", from), ("to", "now".Equals(to, StringComparison.OrdinalIgnoreCase) ? null : to)];
        var others = request.Query.ExceptBy([.. Ends, "tz"], each => each.Key, StringComparer.OrdinalIgnoreCase)
            .SelectMany(each => each.Value, (each, value) => (each.Key, value));
        request.QueryString = new(QueryValues.Encode([.. others, .. pinned]));
        IsZoneAssumed = zone is null;

        // A wrong range throws here, while the address still holds what was typed.
        _ = Range;
        return !IsZoneAssumed && Refusal.Of(context).Count == 0;
    }

    /// <summary>What a field holds: a length for a range that moves, and else a time in the viewer's zone.</summary>
    public string? TextOf(string name)
    {
        var (text, isEnd, range) = (Query.Text(name), name == "to", Range);
        var time = range is null ? Query.Instant(name, context.Now) : isEnd ? range.To : range.From;
        return (text, range) switch
        {
            _ when Refusal.Of(context).Count > 0 && _typed[name] is { } typed => typed,
            (null or "now", _) when isEnd => range is null ? null : "now",
            (_, { IsLive: true }) => LengthOf(range.Seconds),
            _ when time is { } seconds =>
                ViewerZone.Of(context.Request).Write(DateTimeOffset.FromUnixTimeSeconds(seconds), isEnd),
            _ => null,
        };
    }

    // Unix seconds have nine or ten digits from 1973 to 2286.
    private static bool IsStrayNumber(string? text) =>
        text is [_, ..] && text.All(c => char.IsAsciiDigit(c) || c == '.') && text.Split('.')[0].Length is not (9 or 10);

    private static string LengthOf(long seconds) =>
        Units.Where(each => seconds % each.Seconds == 0).Select(each => $"-{seconds / each.Seconds}{each.Unit}")
            .FirstOrDefault($"-{seconds}s");

    private long SecondsOf(string from) => TimeRange.Of(from, null, context.Now).Seconds;
}
