namespace Argus.Eye.Probes.Adapters.Prometheus;

/// <summary>What the TYPE, HELP and UNIT lines say about a name, and what follows from it for its samples.</summary>
internal sealed class MetricFamily(string name)
{
    public string Name => name;

    public string Type { get; set; } = "untyped";

    public string? Help { get; set; }

    public string? Unit { get; set; }

    /// <summary>Whether a sample whose name is the family's and this ending belongs to it.</summary>
    public bool Owns(string ending) => (Type, ending) is ("counter", "_total" or "_created")
        or ("histogram", "_bucket" or "_sum" or "_count" or "_created")
        or ("gaugehistogram", "_bucket" or "_gsum" or "_gcount")
        or ("summary", "_sum" or "_count" or "_created")
        or ("info", "_info");

    public string EndingOf(SampleLine sample) => sample.Name[name.Length..];

    /// <summary>The label that divides one distribution into several samples.</summary>
    public string? SpreadLabel(SampleLine sample) => (Type, EndingOf(sample)) switch
    {
        (_, "_bucket") => "le",
        ("summary", "") => "quantile",
        _ => null,
    };

    public Metric Measure(SampleLine sample)
    {
        var ending = EndingOf(sample);
        var unit = ending is "_bucket" or "_count" or "_gcount" ? null : Symbol();
        return Type is "counter" or "histogram" || (Type == "summary" && ending.Length > 0)
            ? new(sample.LabelText(), sample.Value, SeriesType.Counter,
                unit switch { null => "per second", "J" => "W", _ => $"{unit}/s" })
            : new(sample.LabelText(), sample.Value, SeriesType.Gauge, unit);
    }

    private string? Symbol()
    {
        var stem = name.EndsWith("_total", StringComparison.Ordinal) ? name[..^"_total".Length] : name;
        return (Unit ?? stem[(stem.LastIndexOf('_') + 1)..]) switch
        {
            "seconds" => "s",
            "milliseconds" => "ms",
            "microseconds" => "us",
            "bytes" => "B",
            "bits" => "bit",
            "percent" => "%",
            "celsius" => "°C",
            "hertz" => "Hz",
            "volts" => "V",
            "amperes" or "amps" => "A",
            "watts" => "W",
            "joules" => "J",
            _ => Unit,
        };
    }
}
