namespace Argus.Eye.Reports;

internal static class EventElement
{
    public const string Info = "info";
    public const string Warning = "warning";
    public const string Critical = "critical";

    public static readonly XName Name = ReportNames.Arg + ReportNames.Event;

    /// <param name="id">The Head stores an id once, so it must be the same if the event is told again.</param>
    /// <param name="key">Events with one key share an alert.</param>
    public static XElement Of(string id, DateTimeOffset time, string severity, string key, string text) => new(
        Name,
        new XAttribute(ReportNames.Id, id),
        new XAttribute(ReportNames.Time, time.ToUnixTimeSeconds()),
        new XAttribute(ReportNames.Severity, severity),
        new XAttribute(ReportNames.Key, key),
        text);
}
