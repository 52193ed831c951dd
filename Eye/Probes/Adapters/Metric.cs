namespace Argus.Eye.Probes.Adapters;

/// <summary>One number from a plug-in, in the form that all adapters print.</summary>
/// <param name="Name">Tells it from the others of its group.</param>
/// <param name="Value">Null is unknown.</param>
/// <param name="Unit">Of the stored value, so a rate for a counter.</param>
internal sealed record Metric(string Name, string? Value, SeriesType Type, string? Unit)
{
    private const int MaxTextLength = 200;

    public static XAttribute? Attribute(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : new(name, SafeText.Excerpt(text, MaxTextLength));

    public static XElement Group(string name, params object?[] content) =>
        new("group", new XAttribute("name", Shorten(name, MaxTextLength)), content);

    /// <summary>Text that is too long or unprintable keeps both ends, and a hash of the whole so that it stays unique.</summary>
    public static string Shorten(string text, int maxLength)
    {
        if (text.Length <= maxLength && !text.Any(char.IsControl) && SafeText.ForXml(text) == text && text.Trim() == text)
        {
            return text;
        }

        var kept = Math.Min((maxLength - 10) / 2, text.Length / 2);
        return SafeText.ForXml(SafeText.Excerpt($"{text[..kept]}~{StableHash.Of(text):x8}~{text[^kept..]}", maxLength));
    }

    /// <param name="probe">The probe's name, which counts towards the length of the series' name.</param>
    /// <param name="series">Null for a number that is shown but not stored.</param>
    public XElement ToElement(string probe, string? series, string graph, params XAttribute?[] details)
    {
        var element = new XElement(
            "metric", Name.Length > 0 ? new XAttribute("name", Shorten(Name, MaxTextLength)) : null, details, Value);
        if (series is not null)
        {
            element.SetAttributeValue(
                ReportNames.Arg + ReportNames.DataSource, Shorten(series, ReportFormat.MaxSeriesNameLength - probe.Length - 1));
            element.SetAttributeValue(ReportNames.Arg + ReportNames.Graph, Shorten(graph, MaxTextLength));
        }

        element.SetAttributeValue(
            ReportNames.Arg + ReportNames.DataSourceDef, Type == SeriesType.Gauge ? null : Type.ToString().ToUpperInvariant());
        element.SetAttributeValue(
            ReportNames.Arg + ReportNames.Unit, string.IsNullOrWhiteSpace(Unit) ? null : SafeText.Excerpt(Unit, MaxTextLength));
        return element;
    }
}
