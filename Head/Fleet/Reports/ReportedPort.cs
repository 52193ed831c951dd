using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>A device's port in a report of the snmp probe. transforms/snmp.xsl gives its states the same words.</summary>
/// <param name="State">"up"; "down" if it should be up; "disabled"; or else the device's own word.</param>
/// <param name="Speed">In bits a second, as the rates are. NaN where unknown.</param>
/// <param name="Bytes">In both directions, since the device began to count.</param>
internal sealed record ReportedPort(
    string Name, string? Alias, string? Description, string State, double Speed, double InRate, double OutRate, double Bytes)
{
    public const string Probe = "snmp";

    /// <summary>Its traffic in both directions; zero where unknown.</summary>
    public double Rate => OrZero(InRate) + OrZero(OutRate);

    public static List<ReportedPort> In(Report report) => report.Probes.Any(probe => probe.Name == Probe)
        ? [.. report.CreateNavigator().Select($"/*/*[@name = '{Probe}'][agent/@address and system]/interface")
            .Cast<XPathNavigator>().Select(Of)]
        : [];

    /// <summary>By its rate, or by its totals until a poll has rates. Null if no port that is up has counted anything.</summary>
    public static ReportedPort? Busiest(IEnumerable<ReportedPort> ports) =>
        ports.Where(port => port.State == "up" && (port.Rate > 0 || port.Bytes > 0)).MaxBy(port => (port.Rate, port.Bytes));

    private static ReportedPort Of(XPathNavigator port)
    {
        var state = (port.GetAttribute("oper", ""), port.GetAttribute("admin", "")) switch
        {
            ("up", _) => "up",
            (_, "down") => "disabled",
            ("down" or "lower-layer-down", _) => "down",
            (var other, _) => other.NullIfEmpty() ?? "unknown",
        };
        return new(
            port.GetAttribute("name", ""), Text("alias"), Text("description"), state, Number("speed"), Number("in-rate"),
            Number("out-rate"), OrZero(Number("in-octets")) + OrZero(Number("out-octets")));

        string? Text(string name) => port.SelectChildren(name, "") is var found && found.MoveNext() ? found.Current!.Value : null;

        double Number(string name) =>
            double.TryParse(Text(name), CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
    }

    private static double OrZero(double value) => double.IsFinite(value) ? value : 0;
}
