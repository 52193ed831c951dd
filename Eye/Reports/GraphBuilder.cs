namespace Argus.Eye.Reports;

/// <summary>A graph on the host's page. It makes the elements whose numbers become its lines.</summary>
/// <param name="Title">Series with one title share a graph.</param>
/// <param name="Unit">The unit of the stored value, so a rate for a counter.</param>
internal sealed record GraphBuilder(string Title, string? Unit)
{
    private const int MaxLines = 8;

    // Leaves room for the probe's name and the measure within a series name.
    private const int MaxInstanceLength = ReportFormat.MaxSeriesNameLength - 40;

    /// <summary>The series name for one of several disks or interfaces: <c>used-percent[/var]</c>.</summary>
    public static string SeriesName(string measure, string instance) => $"{measure}[{Shorten(instance)}]";

    /// <summary>
    /// The graph for one of many disks or interfaces. They spill over into numbered graphs, so that each stays readable.
    /// </summary>
    public GraphBuilder ForItem(int index, int linesEach) =>
        index / (MaxLines / linesEach) is > 0 and var page ? this with { Title = $"{Title} ({page + 1})" } : this;

    /// <summary>A gauge, rounded to two decimals. Null is unknown.</summary>
    public XElement Gauge(string element, string series, double? value) =>
        Mark(new XElement(element, value is { } known ? Math.Round(known, 2) : null), series, "GAUGE");

    public XElement Counter(string element, string series, ulong value) => Mark(new XElement(element, value), series, "COUNTER");

    private XElement Mark(XElement element, string series, string type)
    {
        element.SetAttributeValue(ReportNames.Arg + ReportNames.DataSource, series);
        element.SetAttributeValue(ReportNames.Arg + ReportNames.DataSourceDef, type);
        element.SetAttributeValue(ReportNames.Arg + ReportNames.Unit, Unit);
        element.SetAttributeValue(ReportNames.Arg + ReportNames.Graph, Title);
        return element;
    }

    // Both ends say most about a path, and the hash keeps apart two that differ only in what is left out.
    private static string Shorten(string instance)
    {
        const int Kept = (MaxInstanceLength - 10) / 2;
        if (instance.Length <= MaxInstanceLength && !instance.Any(char.IsControl))
        {
            return instance;
        }

        var (start, end) = instance.Length > 2 * Kept ? (instance[..Kept], instance[^Kept..]) : (instance, "");
        return SafeText.Excerpt($"{start}~{StableHash.Of(instance):x8}~{end}", MaxInstanceLength);
    }
}
