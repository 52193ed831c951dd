using System.Xml;

namespace Argus.Head.Fleet.Reports;

internal enum EventSeverity
{
    Info,
    Warning,
    Critical,
}

/// <summary>Something that a probe says has happened.</summary>
/// <param name="Id">Tells it from the other events of its host and probe.</param>
/// <param name="Key">Events of one probe and key share an alert.</param>
internal sealed record ReportEvent(string Probe, string Id, DateTimeOffset Time, EventSeverity Severity, string Key, string Text)
{
    public const int MaxTextLength = 2000;

    /// <summary>Reads the element that the reader is on. A bad attribute gives a warning, and the event is kept.</summary>
    /// <param name="taken">The report's time.</param>
    /// <param name="readText">Reads the element to its end.</param>
    public static ReportEvent Read(
        XmlReader reader, string probe, DateTimeOffset taken, DateTimeOffset arrival, Func<string> readText, Action<string> warn)
    {
        var (id, stated, word, key) =
            (Value(ReportNames.Id), Value(ReportNames.Time), Value(ReportNames.Severity), Value(ReportNames.Key));
        var text = readText().Trim();
        var subject = $"an event of probe {probe}";
        var severity = SeverityOf(word);
        if (severity is null)
        {
            warn($"{subject} has the severity '{word!.Shortened(40)}', so it counts as a warning; it must be info, "
                + "warning or critical");
        }

        var time = taken;
        if (stated is not null && !Instants.TryParse(stated, out time))
        {
            warn($"{subject} has the time '{stated.Shortened(40)}', so the report's was used; "
                + "it must be Unix seconds or ISO 8601");
            time = taken;
        }

        if (id is null)
        {
            warn($"{subject} has no id, so it is known by its time and text; give each event an id of its own");
            id = $"{time.ToUnixTimeMilliseconds()} {key} {text}".Digest(12);
        }

        return new(
            probe.Bounded(), id.Bounded(), time - arrival > ReportParser.MaxClockLead ? arrival : time,
            severity ?? EventSeverity.Warning, key?.Bounded() ?? "", text.Shortened(MaxTextLength));

        string? Value(string name) =>
            (reader.GetAttribute(name) ?? reader.GetAttribute(name, ReportNames.Namespace))?.Trim().NullIfEmpty();
    }

    private static EventSeverity? SeverityOf(string? word) => word?.ToUpperInvariant() switch
    {
        null or "INFO" => EventSeverity.Info,
        "WARNING" => EventSeverity.Warning,
        "CRITICAL" => EventSeverity.Critical,
        _ => null,
    };
}
