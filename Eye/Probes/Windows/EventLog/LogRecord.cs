using System.Xml;

namespace Argus.Eye.Probes.Windows.EventLog;

/// <summary>An entry of a Windows event log.</summary>
/// <param name="Number">Its place in the log. Numbers may start again when the log is cleared.</param>
/// <param name="Level">1 is critical, 2 an error and 3 a warning.</param>
/// <param name="Data">The values that go into its message.</param>
internal sealed record LogRecord(long Number, DateTimeOffset Time, int Level, string Source, int EventId, string Data)
{
    /// <summary>Gives its source's wording, or null. It is slow, and works only until the next record is read.</summary>
    public Func<string?> Message { get; init; } = () => null;

    /// <summary>The source as Event Viewer shows it.</summary>
    public string ShortSource => Source.Replace("Microsoft-Windows-", "");

    public string Key => $"{ShortSource}/{EventId}";

    /// <param name="xml">As EvtRender gives it.</param>
    public static LogRecord Parse(string xml)
    {
        // Programs put anything into their events, and Windows passes it on. That must not stop the reading of the log.
        var end = xml.IndexOf("</System>", StringComparison.Ordinal);
        var whole = TryRead(xml) ?? (end < 0 ? null : TryRead($"{xml[..end]}</System></Event>"));
        if (whole?.Element(whole.Name.Namespace + "System") is not { } system)
        {
            throw new FormatException($"Windows gave a damaged event: {SafeText.Excerpt(xml, 200)}");
        }

        var values = system.ElementsAfterSelf().Descendants().Where(each => !each.HasElements && each.Value.Length > 0);
        return new(
            (long?)Part("EventRecordID") ?? 0,
            (DateTimeOffset?)Part("TimeCreated")?.Attribute("SystemTime") ?? DateTimeOffset.UnixEpoch,
            (int?)Part("Level") ?? 0,
            (string?)Part("Provider")?.Attribute("Name") ?? "unknown",
            (int?)Part("EventID") ?? 0,
            string.Join(", ", values.Select(each => each.Value)));

        XElement? Part(string name) => system.Element(system.Name.Namespace + name);
    }

    private static XElement? TryRead(string xml)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(SafeText.ForXml(xml)), SavedXml.ReaderSettings());
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            return null;
        }
    }
}
