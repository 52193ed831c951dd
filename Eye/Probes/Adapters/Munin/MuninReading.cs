namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>One field's number in one run, before any <c>cdef</c>.</summary>
internal sealed class MuninReading
{
    private readonly Dictionary<string, string> _attributes;

    public MuninReading(MuninGraph graph, string name, MuninHistory history, ProbeNotes notes)
    {
        (Graph, Name, _attributes) = (graph, name, graph.Fields[name]);
        (Value, Before) = (ReadValue(notes), history.Of(Series));
        var change = Type == SeriesType.Absolute ? Value : Value - Before.Value;
        Level = Type switch
        {
            SeriesType.Gauge => Value,
            SeriesType.Counter when change < 0 => null,
            _ => change / history.Seconds,
        };
        AwaitsRate = Type != SeriesType.Gauge && Value is not null && history.Seconds is null;
    }

    public MuninGraph Graph { get; }

    public string Name { get; }

    public string Series => Graph.Name.Length > 0 ? $"{Name}[{Graph.Name}]" : Name;

    public MuninFieldState Before { get; }

    public decimal? Value { get; }

    /// <summary>A gauge's value, or a counter's rate for each second.</summary>
    public decimal? Level { get; }

    /// <summary>Whether only the lack of an earlier run keeps the level unknown.</summary>
    public bool AwaitsRate { get; }

    public decimal? Max => DecimalNumber.Parse(Get("max"));

    // DERIVE with a minimum of 0 is Munin's way to say that a fall is a restart, which is what COUNTER means here.
    public SeriesType Type => Get("type")?.ToUpperInvariant() switch
    {
        "COUNTER" or "DCOUNTER" => SeriesType.Counter,
        "DERIVE" or "DDERIVE" => Min >= 0 ? SeriesType.Counter : SeriesType.Derive,
        "ABSOLUTE" => SeriesType.Absolute,
        _ => SeriesType.Gauge,
    };

    private decimal? Min => DecimalNumber.Parse(Get("min"));

    public string? Get(string attribute) => _attributes.GetValueOrDefault(attribute) is { Length: > 0 } text ? text : null;

    /// <summary>Unknown outside <c>min</c> and <c>max</c>.</summary>
    public decimal? Bounded(decimal? level) => level < Min || level > Max ? null : level;

    private decimal? ReadValue(ProbeNotes notes)
    {
        // A value may be written TIME:VALUE.
        var text = Get("value")?.Split(':')[^1] ?? "U";
        var value = DecimalNumber.Parse(text);
        if (value is null && text.ToUpperInvariant() is not ("U" or "NAN" or "-NAN" or "INF" or "-INF"))
        {
            notes.Add($"{Series} is unknown, as '{text}' is not a number.");
        }

        return value;
    }
}
