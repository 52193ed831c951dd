using System.Net;
using System.Xml.XPath;
using Argus.Eye.Contracts.Flows;

namespace Argus.Head.Flows.Exploring;

/// <param name="Speed">In bits a second.</param>
/// <param name="Series">The names of the series that were reported for it.</param>
internal sealed record SnmpPort(uint Index, string Name, string? Alias, double? Speed, IReadOnlyList<string> Series);

/// <summary>What an snmp probe has reported of a device's interfaces.</summary>
internal sealed record SnmpDevice(string Host, FlowAddress Address, IReadOnlyList<SnmpPort> Ports)
{
    public static IEnumerable<SnmpDevice> In(XPathNavigator report, string host) =>
        from probe in Each(report, "/*/*[agent/@address]")
        let address = IPAddress.TryParse(Text(probe, "agent/@address"), out var parsed) ? parsed : null
        where address is not null
        select new SnmpDevice(host, FlowAddress.From(address),
            [.. Each(probe, "interface").Select(port => PortOf(port, Text(probe, "@name"))).OfType<SnmpPort>()]);

    public SnmpPort? Port(ulong index) => Ports.FirstOrDefault(port => port.Index == index);

    private static SnmpPort? PortOf(XPathNavigator port, string? probe) =>
        uint.TryParse(Text(port, "@index"), CultureInfo.InvariantCulture, out var index)
        ? new(
            index,
            Text(port, "@name") ?? $"#{index}",
            Text(port, "alias"),
            double.TryParse(Text(port, "speed"), CultureInfo.InvariantCulture, out var speed)
                && speed is >= 1 and < 1e18 ? speed : null,
            [.. Each(port, "*/@*[local-name() = 'datasource']").Select(mark => $"{probe}.{mark.Value}")])
        : null;

    private static IEnumerable<XPathNavigator> Each(XPathNavigator parent, string path) =>
        parent.Select(path).Cast<XPathNavigator>();

    private static string? Text(XPathNavigator parent, string path) =>
        parent.SelectSingleNode(path)?.Value.Trim().NullIfEmpty();
}
