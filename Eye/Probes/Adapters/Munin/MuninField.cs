using Argus.Eye.Shared.Munin;

namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>Turns one field into a metric. Limits apply to the value or rate before its bounds and its <c>cdef</c>.</summary>
internal sealed class MuninField(MuninReading reading, MuninResult result, ProbeNotes notes)
{
    private const int DefaultUnknownLimit = 3;

    private readonly MuninGraph _graph = reading.Graph;

    /// <summary>Null if the number has to be worked out here, and so is a gauge.</summary>
    private readonly Cdef? _scale = reading.Graph.SourcesOf(reading.Name).Length > 0
        ? null
        : reading.Graph.ScaleOf(reading.Get("cdef"), reading.Name, isRate: reading.Type != SeriesType.Gauge);

    /// <summary>Whether it is a rate, which is stored for each second whatever the graph's period.</summary>
    public bool IsRate => _scale is null ? result.IsRate : reading.Type != SeriesType.Gauge;

    private bool IsCounter => _scale is not null && reading.Type != SeriesType.Gauge;

    // The lower half of a mirrored graph is marked as not drawn.
    private bool IsDrawn => reading.Get("graph") is not ("no" or "0" or "false")
        || _graph.Fields.Values.Any(other => other.GetValueOrDefault("negative") == reading.Name);

    private decimal? Computed => result.Number / (IsRate && !_graph.KeepsPeriod ? _graph.PeriodSeconds : 1);

    // A field that is only made from others has no value of its own to compare with its limits.
    private decimal? Monitored => _scale is null && reading.Get("value") is null ? Computed : reading.Level;

    private int Unknowns => Monitored is not null ? 0 : reading.Before.Unknowns + (reading.AwaitsRate ? 0 : 1);

    public void Remember(MuninHistory history) =>
        history.Note(reading.Series, new(reading.Value, Monitored ?? reading.Before.Monitored, Unknowns, result.Number));

    public XElement ToElement(string probe, string title)
    {
        var level = _scale is null ? Computed : reading.Bounded(reading.Level);
        var (warning, critical) = (ReadThreshold("warning"), ReadThreshold("critical"));

        // A few unknown values keep the last status: they neither raise an alert nor end one.
        var isLost = Unknowns >= UnknownLimit() && (warning ?? critical) is not null;
        var monitored = isLost ? null : Monitored ?? reading.Before.Monitored;
        var status = isLost ? "unknown" : Threshold.StatusOf(monitored, warning, critical);
        var type = IsCounter ? reading.Type : SeriesType.Gauge;
        var highest = IsCounter ? Shown(reading.Max) : null;
        return new Metric(reading.Name, Shown(IsCounter ? reading.Value : level), type, _graph.UnitOf(IsRate)).ToElement(
            probe,
            IsDrawn ? reading.Series : null,
            title,
            Metric.Attribute("caption", _graph.WithPeriod(reading.Get("label"), IsRate) ?? reading.Name),
            Metric.Attribute("info", reading.Get("info")),
            Metric.Attribute("extinfo", reading.Get("extinfo")),
            Metric.Attribute("rate", IsCounter ? Shown(level, decimals: 6) : null),
            Metric.Attribute(
                "judged", status is "warning" or "critical" && monitored != level ? Shown(monitored, decimals: 6) : null),
            Metric.Attribute("status", status),
            Metric.Attribute("warning", Described(warning)),
            Metric.Attribute("critical", Described(critical)),
            highest is null ? null : new(ReportNames.Arg + ReportNames.Max, highest));
    }

    private string? Shown(decimal? number, int decimals = 12) =>
        DecimalNumber.Format((_scale ?? Cdef.None).Apply(number) is { } scaled ? Math.Round(scaled, decimals) : null);

    private string? Described(Threshold? threshold) =>
        (_scale?.Factor < 0 && threshold is not null ? new(threshold.High, threshold.Low) : threshold)
        ?.Map(end => DecimalNumber.Parse(Shown(end))).ToString();

    private string? Inherited(string attribute) => reading.Get(attribute) ?? _graph.Settings.GetValueOrDefault(attribute);

    private int UnknownLimit() => int.TryParse(Inherited("unknown_limit"), CultureInfo.InvariantCulture, out var limit)
        ? Math.Max(limit, 1)
        : DefaultUnknownLimit;

    private Threshold? ReadThreshold(string level)
    {
        var threshold = Threshold.FromMunin(Inherited(level));
        if (threshold is null && Inherited(level) is { } text and not (":" or ""))
        {
            notes.Add($"{reading.Series} has no {level} threshold, as '{text}' is not a range.");
        }

        return threshold;
    }
}
