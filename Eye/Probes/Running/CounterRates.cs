namespace Argus.Eye.Probes.Running;

/// <summary>
/// Turns a slow line's counters into rates. A repeated count would be stored as no traffic at all, and then as one tall spike.
/// </summary>
internal static class CounterRates
{
    public const string Counter = "counter";

    private static readonly string[] KeptMarks =
        [ReportNames.DataSource, ReportNames.Unit, ReportNames.Graph, ReportNames.Stacked];

    private static readonly string[] CounterMarks = [ReportNames.DataSourceDef, ReportNames.Bits, ReportNames.Max];

    /// <summary>Moves each counter's series to a new element after it. The count stays, for triggers and tables.</summary>
    /// <param name="earlier">What this gave for the previous run, <paramref name="seconds"/> ago.</param>
    public static List<XElement> Replace(XElement probe, IEnumerable<XElement> earlier, double seconds)
    {
        Dictionary<string, string> counts = [];
        foreach (var saved in earlier)
        {
            counts[saved.Attribute(ReportNames.Name)?.Value ?? ""] = saved.Value;
        }

        List<XElement> readings = [];
        foreach (var element in probe.Descendants().ToList())
        {
            var type = Mark(element, ReportNames.DataSourceDef)?.Value.Trim().ToUpperInvariant();
            if (type is not ("COUNTER" or "DERIVE" or "ABSOLUTE")
                || Mark(element, ReportNames.DataSource)?.Value is not { } series)
            {
                continue;
            }

            var rise = Rise(element, type, DecimalNumber.Parse(counts.GetValueOrDefault(series)));
            var rate = seconds > 0 ? (double?)rise / seconds : null;
            var isBelievable = !(rate > (double?)DecimalNumber.Parse(Mark(element, ReportNames.Max)?.Value));
            var gauge = new XElement(
                element.Name.Namespace + $"{element.Name.LocalName}-rate",
                rate is { } known && isBelievable ? known.ToString("0.#########", CultureInfo.InvariantCulture) : null);
            foreach (var name in KeptMarks.Concat(CounterMarks))
            {
                gauge.SetAttributeValue(ReportNames.Arg + name, KeptMarks.Contains(name) ? Mark(element, name)?.Value : null);
                Mark(element, name)?.Remove();
            }

            // The Head adds a gauge up over time only if its unit says that it is a rate.
            if (Mark(gauge, ReportNames.Unit)?.Value.Trim() is var unit
                and (null or "" or "B" or "bytes" or "octets" or "bit" or "bits"))
            {
                gauge.SetAttributeValue(ReportNames.Arg + ReportNames.Unit, $"{unit}/s");
            }

            element.AddAfterSelf(gauge);
            readings.Add(new(Counter, new XAttribute(ReportNames.Name, series), element.Value));
        }

        return readings;
    }

    private static decimal? Rise(XElement element, string type, decimal? before)
    {
        var now = DecimalNumber.Parse(element.Value);
        var change = now / 2 - before / 2 is { } half ? DecimalNumber.Times(half, 2) : null;
        return type switch
        {
            "ABSOLUTE" => now,
            "DERIVE" => change,
            _ when change < 0 =>
                Mark(element, ReportNames.Bits)?.Value.Trim() == "32" && before < 1L << 32 ? change + (1L << 32) : null,
            _ => change,
        };
    }

    // A script may leave the prefix out.
    private static XAttribute? Mark(XElement element, string name) =>
        element.Attribute(ReportNames.Arg + name) ?? element.Attribute(name);
}
