using System.Text.Json.Serialization;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Alerting.Silences;

/// <summary>A silence as a form or the API asks for it. A misspelt field must not widen it.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record SilenceRequest(
    string? Hosts, string? Trigger = null, string? Item = null, string? Note = null, string? Start = null, string? End = null,
    string? Duration = null, string? Zone = null, string? Days = null, string? At = null, string? Until = null)
{
    public const int MaxText = 2000;

    private const int MaxYearsAhead = 100;

    private static readonly string[] WallFormats =
        ["yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd HH:mm", "yyyy-MM-dd'T'HH:mm:ss", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd"];

    /// <exception cref="RequestException">It is incomplete, contradicts itself, or would never apply.</exception>
    public Silence ToSilence(TriggerSettings settings, DateTimeOffset now)
    {
        if (new[] { Hosts, Item, Note, Days }.Any(text => text?.Length > MaxText))
        {
            throw RequestException.Invalid($"hosts, item, note and days may each have up to {MaxText} characters.");
        }

        var hosts = HostSelector.Parse(Hosts ?? throw RequestException.Invalid("hosts is missing; write * for all of them."))
            ?? throw RequestException.Invalid("hosts", Hosts, HostSelector.Syntax);
        var zone = Zone is null
            ? TimeZoneInfo.Utc
            : TimeZones.Find(Zone.Trim()) ?? throw RequestException.Invalid("zone", Zone, TimeZones.Syntax);
        var start = Instant("start", Start, zone, now) ?? now;
        var recurrence = ReadRecurrence();
        var end = Instant("end", End, zone, now);
        if (recurrence is null && (end is null) == (Duration is null))
        {
            throw RequestException.Invalid("Give either a duration or an end.");
        }

        var silence = new Silence(hosts, start, recurrence is null ? end ?? start + Length() : end, zone)
        {
            Trigger = Trigger is null || settings.Triggers.ContainsKey(Trigger)
                ? Trigger
                : throw RequestException.Invalid(
                    "trigger", Trigger, $"one of {string.Join(", ", settings.Triggers.Keys).Shortened(300)}"),
            Item = Item?.OneLine().Trim() switch
            {
                null => null,
                "" => throw RequestException.Invalid("item is empty."),
                var glob => new(glob),
            },
            Recurrence = recurrence,
            Note = Note?.OneLine().Trim() ?? "",
        };
        return silence switch
        {
            _ when silence.End <= start => throw RequestException.Invalid("The end must be later than the start."),
            _ when silence.Next(now) is null =>
                throw RequestException.Invalid("It would never apply: no time of it is still to come."),
            _ => silence,
        };
    }

    private static DateTimeOffset? Instant(string name, string? text, TimeZoneInfo zone, DateTimeOffset now)
    {
        if (text is null)
        {
            return null;
        }

        DateTimeOffset? time = text switch
        {
            _ when DateTime.TryParseExact(text.Trim(), WallFormats, CultureInfo.InvariantCulture, default, out var wall) =>
                wall.Year is > 1970 and < 9999 ? zone.InstantOf(wall, isEnd: name == "end") : null,
            _ when Instants.TryParseRelative(text, now, out var given) => given,
            _ => null,
        };
        return time < now.AddYears(MaxYearsAhead)
            ? time
            : throw RequestException.Invalid(name, text, $"a time within {MaxYearsAhead} years, such as 2027-03-27T22:00 or +2h");
    }

    private static TimeOnly TimeOfDay(string name, string? text) =>
        TimeOnly.TryParseExact(text?.Trim(), "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : throw RequestException.Invalid(name, text ?? "", "a time of day, such as 22:00");

    private TimeSpan? Length() => Duration switch
    {
        null => null,
        _ when Durations.TryParse(Duration, out var length) && length >= TimeSpan.FromSeconds(1) =>
            TimeSpan.FromSeconds((long)length.TotalSeconds),
        _ => throw RequestException.Invalid("duration", Duration, $"1s or longer: {Durations.Syntax}"),
    };

    private Recurrence? ReadRecurrence()
    {
        if (Days is null)
        {
            return (At ?? Until) is null
                ? null
                : throw RequestException.Invalid("at and until are for a recurring window, which needs days.");
        }

        var days = DayPattern.Parse(Days.OneLine()) ?? throw RequestException.Invalid("days", Days, DayPattern.Syntax);
        var recurrence = new Recurrence(days, TimeOfDay("at", At), Until is null ? null : TimeOfDay("until", Until), Length());
        var problem = recurrence switch
        {
            _ when Zone is null => "A recurring window needs a zone, such as Europe/Berlin or UTC.",
            _ when (Until is null) == (Duration is null) => "A recurring window needs either until or a duration.",
            _ when recurrence.Until == recurrence.At => "until must differ from at; for a whole day give the duration 1d.",
            { Duration.TotalDays: > Recurrence.MaxDays } => $"A recurring window may last up to {Recurrence.MaxDays} days.",
            _ => null,
        };
        return problem is null ? recurrence : throw RequestException.Invalid(problem);
    }
}
