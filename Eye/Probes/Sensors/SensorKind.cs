using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Sensors;

/// <summary>What a sensor measures.</summary>
/// <param name="Prefix">How its files in hwmon begin.</param>
/// <param name="PerUnit">What such a file holds for one <paramref name="Unit"/>.</param>
/// <param name="Lowest">With <paramref name="Highest"/>, the range beyond which a number only says that nothing is there.</param>
internal sealed record SensorKind(
    string Name, string Title, string Unit, string Prefix, double PerUnit, double Lowest, double Highest)
{
    public static SensorKind[] All { get; } =
    [
        new("temperature", "Temperatures", "°C", "temp", 1e3, -54, 250),
        new("fan", "Fans", "rpm", "fan", 1, 0, 60_000),
        new("power", "Power", "W", "power", 1e6, 0, 100_000),
        new("voltage", "Voltages", "V", "in", 1e3, -1000, 1000),
        new("current", "Currents", "A", "curr", 1e3, -10_000, 10_000),
    ];

    /// <param name="health">Null for a sensor with nothing to judge it by.</param>
    public XElement ToElement(string name, double? value, Health? health, params XElement?[] details) => new(
        "sensor",
        new XAttribute(ReportNames.Name, name),
        new XAttribute("kind", Name),
        health?.ToAttributes(),
        new GraphBuilder(Title, Unit).Gauge("value", GraphBuilder.SeriesName(Name, name), value),
        details);
}
