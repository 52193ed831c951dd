using System.Net;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Exploring;

/// <summary>Finds the view of the explorer that explains a host's graph. It opens no store.</summary>
internal sealed class GraphFlows(HostRegistry hosts, SnmpDirectory directory)
{
    private const string Talkers = "src,dst";

    /// <summary>Relative to the Head's base address, without from and to; null if no view explains the graph.</summary>
    /// <param name="plan">Of its host, if the link leaves the choice of its lines to that.</param>
    public string? PathOf(GraphLink graph, HostPlan? plan)
    {
        if (graph.Values("host") is not [var name] || hosts.Find(name) is not { } host)
        {
            return null;
        }

        var series = graph.Planned is var (_, key)
            ? plan?.FindGraph(key)?.Members.Select(member => member.Name).ToList()
            : graph.Values("datasource");
        return series switch
        {
            [_, ..] when series.All(each => SeriesNames.ProbeOf(each) == "flows") => OfFlowsProbe(host, series),
            [var first, ..] when SeriesNames.ProbeOf(first).StartsWith("snmp", StringComparison.Ordinal) => OfSnmp(host, series),
            _ => null,
        };
    }

    private static string Term(FlowField field, object value) => FilterText.Of(new(field), value);

    private static string Top(string filter, string by = Talkers, string? value = null) =>
        ExplorerLinks.Path(FlowView.Top, ("filter", filter), ("by", by), ("value", value));

    private static string OfInterface(FlowAddress exporter, uint index) =>
        Top($"{Term(FlowField.Exporter, exporter)} and if {index}");

    private static FlowAddress? AddressOf(string? text) =>
        IPAddress.TryParse(text, out var address) ? FlowAddress.From(address) : null;

    private static string OfFlowsProbe(MonitoredHost host, List<string> series)
    {
        var collector = Term(FlowField.Collector, host.Name);
        var instances = series.Select(SeriesNames.InstanceOf).Distinct()
            .Select(instance => instance?.Split(" #") ?? [""]).ToList();
        var exporter = instances.Select(parts => parts[0]).Distinct().ToList() is [var only] ? AddressOf(only) : null;
        return (series[0].Split('[')[0], exporter) switch
        {
            ("flows.in-bytes" or "flows.out-bytes", { } address) =>
                instances is [[_, var number]] && uint.TryParse(number, CultureInfo.InvariantCulture, out var index)
                ? OfInterface(address, index)
                : Top(Term(FlowField.Exporter, address)),
            ("flows.exporter-bytes", { } address) => Top(Term(FlowField.Exporter, address)),
            ("flows.exporter-bytes", _) => Top(collector, "exporter"),
            ("flows.protocol-bytes", _) => Top(collector, "proto"),
            ("flows.packets", _) => Top(collector, value: "packets"),
            ("flows.denied", _) when series.Count == 1 => ExplorerLinks.Path(FlowView.Denied, ("filter", collector)),
            ("flows.records" or "flows.denied", _) => Top(collector, value: "flows"),
            _ => Top(collector),
        };
    }

    private string? OfSnmp(MonitoredHost host, List<string> series) =>
        (from device in directory.Of(host)
         from port in device.Ports
         where port.Series.Any(series.Contains)
         select (device.Address, port.Index)).Distinct().ToList() switch
        {
            [var (address, index)] => OfInterface(address, index),
            [var (address, _), ..] => ExplorerLinks.Path(FlowView.Interfaces, ("filter", Term(FlowField.Exporter, address))),
            _ => null,
        };
}
