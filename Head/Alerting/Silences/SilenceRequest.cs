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

    /// <summary>As in every form. For the API, a date is its first moment.</summary>
    internal bool IncludesEndDate { get; init; }

    /// <exception cref="RequestException">It is incomplete, contradicts itself, or would never apply.</exception>
    public Silence ToSilence(TriggerSettings settings, DateTimeOffset now)
    {
        (string Name, string? Text)[] texts = [("hosts", Hosts), ("item", Item), ("note", Note), ("days", Days)];
        if (Array.Find(texts, each => each.Text?.Length > MaxText).Name is { } tooLong)
        {
            throw RequestException.Invalid($"hosts, item, note and days may each have up to {MaxText} characters.").At(tooLong);
        }

        var hosts = HostSelector
            .Parse(Hosts ?? throw RequestException.Invalid("hosts is missing; write * for all of them.").At("hosts"))
            ?? throw RequestException.Invalid("hosts", Hosts, HostSelector.Syntax);
        var zone = Zone is null
            ? TimeZoneInfo.Utc
            : TimeZones.Find(Zone.Trim()) ?? throw RequestException.Invalid("zone", Zone, TimeZones.Syntax);
        var start = Instant("start", Start, zone, now) ?? now;
        var recurrence = ReadRecurrence();
        var end = Instant("end", End, zone, now);
        if (recurrence is null && (end is null) == (Duration is null))
        {
            throw RequestException.Invalid("Give either a duration or an end.").At(Start is null ? "duration" : "end");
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
                "" => throw RequestException.Invalid("item is empty.").At("item"),
                var glob => new(glob),
            },
            Recurrence = recurrence,
            Note = Note?.OneLine().Trim() ?? "",
        };
        return silence switch
        {
            _ when silence.End <= start => throw RequestException.Invalid("The end must be later than the start.").At("end"),
            _ when silence.Next(now) is null =>
                throw RequestException.Invalid("It would never apply: no time of it is still to come.").At("end"),
            _ => silence,
        };
    }

    private DateTimeOffset? Instant(string name, string? text, TimeZoneInfo zone, DateTimeOffset now)
    {
        if (text is null)
        {
            return null;
        }

        var isDate = WallClock.IsWholeDay(text) && char.IsAsciiDigit(text.Trim()[0]);
        DateTimeOffset? time = text.Trim() switch
        {
            _ when zone.Read(text, now, isEnd: name == "end" && (IncludesEndDate || !isDate)) is { } local => local,

            // A silence looks ahead, so "2h" is not in the past as it is elsewhere.
            [.., >= 'a' and <= 'z'] when Durations.TryParse(text, out var length) => now + length,
            _ when Instants.TryParseRelative(text, now, out var given) => given,
            _ => null,
        };
        return time < now.AddYears(MaxYearsAhead)
            ? time
            : throw RequestException.Invalid(
                name, text, $"a time within {MaxYearsAhead} years, such as 2027-03-27 22:00, tomorrow or +2h");
    }

    /// <summary>Midnight if it is not given.</summary>
    private static TimeOnly TimeOfDay(string name, string? text) =>
        WallClock.TimeOfDay(text?.Trim() ?? "0:00") is { Seconds: 0 } time
            ? TimeOnly.MinValue.Add(time)
            : throw RequestException.Invalid(name, text!, "a time of day, such as 22:00");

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
                : throw RequestException.Invalid("at and until are for a recurring window, which needs days.").At("days");
        }

        var days = DayPattern.Parse(Days.OneLine()) ?? throw RequestException.Invalid("days", Days, DayPattern.Syntax);
        TimeOnly? until = Until is null && Duration is not null ? null : TimeOfDay("until", Until);
        var recurrence = new Recurrence(days, TimeOfDay("at", At), until, Length());
        var (field, problem) = recurrence switch
        {
            _ when Zone is null => ("zone", "A recurring window needs a zone, such as Europe/Berlin or UTC."),
            { Until: not null, Duration: not null } => ("until", "A recurring window takes either until or a duration."),
            { Duration.TotalDays: > Recurrence.MaxDays } =>
                ("duration", $"A recurring window may last up to {Recurrence.MaxDays} days."),
            _ => ("", null),
        };
        return problem is null ? recurrence : throw RequestException.Invalid(problem).At(field);
    }
}
