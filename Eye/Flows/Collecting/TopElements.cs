using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Writes the interval's top lists. They hold no series, since their keys change from one report to the next.</summary>
internal static class TopElements
{
    public static IEnumerable<XElement?> Of(TrafficSummary traffic) =>
    [
        List("sources", "source", traffic.Sources, key => [Address("address", key.Address)], Traffic),
        List("destinations", "destination", traffic.Destinations, key => [Address("address", key.Address)], Traffic),
        List("conversations", "conversation", traffic.Conversations, Conversation, Traffic),
        List("services", "service", traffic.Services, Service, Traffic),
        List("applications", "application", traffic.Applications, key => [new("name", key.Name)], Traffic),
        List("server-names", "server-name", traffic.ServerNames, key => [new("name", key.Name)], Traffic),
        List("denials", "denial", traffic.Denials, Denial, count => [new("flows", count.Flows)]),
        .. traffic.Elements.Select(each => Values(each.Element, each.Values)),
    ];

    private static XElement? Values(NamedElement element, TopList<ValueKey> values)
    {
        var list = List(
            "values", "value", values, key => [new("name", new NamedValue(element, key.ToArray()).ToString())], Traffic);
        list?.SetAttributeValue("name", element.Name);
        return list;
    }

    private static XElement? List<TKey>(
        string plural, string singular, TopList<TKey> list, Func<TKey, XAttribute?[]> identify,
        Func<TopCount, XAttribute[]> measure) =>
        list.Rows.Count == 0 ? null : new(
            $"top-{plural}",
            list.IsApproximate ? new XAttribute("approximate", true) : null,
            list.Rows.Select(row => new XElement(
                singular,
                identify(row.Key),
                measure(row.Count),
                new XAttribute("percent", Math.Round(100.0 * row.Count.Weight / Math.Max(list.Total, 1), 2)),
                row.Count.Missed > 0 ? new XAttribute("missed-at-most", row.Count.Missed) : null)));

    private static XAttribute[] Traffic(TopCount count) =>
        [new("bytes", count.Weight), new("packets", count.Packets), new("flows", count.Flows)];

    private static XAttribute Address(string name, FlowAddress address) =>
        new(name, address.IsMissing ? "unknown" : address.ToString());

    private static XAttribute?[] Conversation(AddressPair ends) => [Address("a", ends.First), Address("b", ends.Second)];

    private static XAttribute?[] Service(ServiceKey service) =>
    [
        new("protocol", Protocols.NameOf(service.Protocol)),
        service.Port == 0 ? null : new("port", service.Port),
        Protocols.ServiceOf(service.Protocol, service.Port) is { } name ? new("known-as", name) : null,
    ];

    private static XAttribute?[] Denial(EndsAndService denial) =>
        [Address("source", denial.Ends.First), Address("destination", denial.Ends.Second), .. Service(denial.Service)];
}
