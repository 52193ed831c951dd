using System.Xml.Linq;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>Turns one field into a metric. Bounds and thresholds apply to the value or rate before its <c>cdef</c>.</summary>
internal sealed class MuninField(MuninGraph graph, string name, Remarks remarks)
{
    private readonly Dictionary<string, string> _attributes = graph.Fields[name];

    private string Series => graph.Name.Length > 0 ? $"{name}[{graph.Name}]" : name;

    // The lower half of a mirrored graph is marked as not drawn.
    private bool IsDrawn => Get("graph") is not ("no" or "0" or "false")
        || graph.Fields.Values.Any(other => other.GetValueOrDefault("negative") == name);

    public XElement ToElement(string probe, string title, MuninRates rates)
    {
        var (value, min, max) = (ReadValue(), Metric.Parse(Get("min")), Metric.Parse(Get("max")));
        var type = ReadType(min);
        var isGauge = type == SeriesType.Gauge;
        var level = isGauge ? value : rates.Next(Series, type, value);
        level = level < min || level > max ? null : level;

        var known = ReadCdef(type);
        var cdef = known ?? Cdef.None;
        var (warning, critical) = (ReadThreshold("warning"), ReadThreshold("critical"));
        string? Shown(decimal? number) => Metric.Format(cdef.Apply(number) is { } scaled ? Math.Round(scaled, 12) : null);
        string? Described(Threshold? threshold) =>
            (cdef.Factor < 0 && threshold is not null ? new(threshold.High, threshold.Low) : threshold)?.Map(end => Metric.Parse(Shown(end))).ToString();
        return new Metric(name, Shown(isGauge ? level : value), type, known is null ? null : graph.Unit).ToElement(
            probe,
            IsDrawn ? Series : null,
            title,
            Metric.Attribute("caption", Get("label") ?? name),
            Metric.Attribute("info", Get("info")),
            Metric.Attribute("rate", isGauge || cdef.Apply(level) is not { } rate ? null : Metric.Format(Math.Round(rate, 6))),
            Metric.Attribute("status", Threshold.StatusOf(level, warning, critical)),
            Metric.Attribute("warning", Described(warning)),
            Metric.Attribute("critical", Described(critical)),
            !isGauge && cdef.Factor > 0 && Shown(max) is { } highest ? new(XName.Get(ReportNames.Max, ReportNames.Namespace), highest) : null);
    }

    private string? Get(string attribute) => _attributes.GetValueOrDefault(attribute) is { Length: > 0 } text ? text : null;

    private decimal? ReadValue()
    {
        // A value may be written TIME:VALUE.
        var text = Get("value")?.Split(':')[^1] ?? "U";
        var value = Metric.Parse(text);
        if (value is null && text.ToUpperInvariant() is not ("U" or "NAN" or "-NAN" or "INF" or "-INF"))
        {
            remarks.Add($"{Series} is unknown, as '{text}' is not a number.");
        }

        return value;
    }

    // DERIVE with a minimum of 0 is Munin's way to say that a fall is a restart, which is what COUNTER means here.
    private SeriesType ReadType(decimal? min) => Get("type")?.ToUpperInvariant() switch
    {
        "COUNTER" or "DCOUNTER" => SeriesType.Counter,
        "DERIVE" or "DDERIVE" => min >= 0 ? SeriesType.Counter : SeriesType.Derive,
        "ABSOLUTE" => SeriesType.Absolute,
        _ => SeriesType.Gauge,
    };

    private Cdef? ReadCdef(SeriesType type)
    {
        var cdef = Get("cdef") is { } expression ? Cdef.Parse(expression, name) : Cdef.None;
        if (cdef is not null && cdef.Suits(type))
        {
            return cdef;
        }

        remarks.Add($"{Series} is stored as the plug-in gave it, as its cdef does more than scale it: {Get("cdef")}");
        return null;
    }

    private Threshold? ReadThreshold(string level)
    {
        var threshold = Threshold.FromMunin(Get(level));
        if (threshold is null && Get(level) is { } text and not ":")
        {
            remarks.Add($"{Series} has no {level} threshold, as '{text}' is not a range.");
        }

        return threshold;
    }
}
