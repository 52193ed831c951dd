using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Fields;

/// <summary>The fields that describe a flow, as opposed to those that count it.</summary>
internal static class FlowFieldCatalog
{
    public const string LabelPrefix = "label.";
    public const string ElementPrefix = "element.";

    public static FlowField[] All { get; } =
    [
        Address("src", (in flow) => flow.Source, (ref flow, value) => flow.Source = value),
        Address("dst", (in flow) => flow.Destination, (ref flow, value) => flow.Destination = value),
        Number("sport", ushort.MaxValue, (in flow) => flow.SourcePort, (ref flow, value) => flow.SourcePort = (ushort)value),
        Number("dport", ushort.MaxValue, (in flow) => flow.DestinationPort,
            (ref flow, value) => flow.DestinationPort = (ushort)value),
        Number("proto", byte.MaxValue, (in flow) => flow.Protocol, (ref flow, value) => flow.Protocol = (byte)value),
        Text("app", (in flow) => flow.Application, (ref flow, value) => flow.Application = value),
        Text("server_name", (in flow) => flow.ServerName, (ref flow, value) => flow.ServerName = value),
        Number("domain", uint.MaxValue, (in flow) => flow.Domain, (ref flow, value) => flow.Domain = (uint)value),
        Number("in_if", uint.MaxValue, (in flow) => flow.InInterface, (ref flow, value) => flow.InInterface = (uint)value),
        Number("out_if", uint.MaxValue, (in flow) => flow.OutInterface, (ref flow, value) => flow.OutInterface = (uint)value),
        Number("src_as", uint.MaxValue, (in flow) => flow.SourceAs, (ref flow, value) => flow.SourceAs = (uint)value),
        Number("dst_as", uint.MaxValue, (in flow) => flow.DestinationAs, (ref flow, value) => flow.DestinationAs = (uint)value),
        Address("next_hop", (in flow) => flow.NextHop, (ref flow, value) => flow.NextHop = value),
        Number("vlan", ushort.MaxValue, (in flow) => flow.Vlan, (ref flow, value) => flow.Vlan = (ushort)value),
        Number("tos", byte.MaxValue, (in flow) => flow.Tos, (ref flow, value) => flow.Tos = (byte)value),
        Number("icmp_type", byte.MaxValue, (in flow) => (ulong)flow.Icmp >> 8,
            (ref flow, value) => flow.Icmp |= (ushort)(value << 8)),
        Number("icmp_code", byte.MaxValue, (in flow) => (byte)flow.Icmp, (ref flow, value) => flow.Icmp |= (ushort)value),
        Number(
            "rtt_us", uint.MaxValue, (in flow) => flow.RoundTripMicroseconds is not 0 and var known ? known : null,
            (ref flow, value) => flow.RoundTripMicroseconds = (uint)value),
        Number(
            "retransmissions", uint.MaxValue, (in flow) => flow.Retransmissions,
            (ref flow, value) => flow.Retransmissions = (uint)value),
        Text("direction", (in flow) => FlowTerms.Of(flow.Direction),
            (ref flow, value) => flow.Direction = FlowTerms.Direction(value)),
        Number("event_detail", uint.MaxValue, (in flow) => flow.EventDetail, (ref flow, value) => flow.EventDetail = (uint)value),
        Number("connection_id", ulong.MaxValue, (in flow) => flow.ConnectionId, (ref flow, value) => flow.ConnectionId = value),
        Address("nat_src", (in flow) => flow.NatSource, (ref flow, value) => flow.NatSource = value),
        Address("nat_dst", (in flow) => flow.NatDestination, (ref flow, value) => flow.NatDestination = value),
        Number("nat_sport", ushort.MaxValue, (in flow) => flow.NatSourcePort,
            (ref flow, value) => flow.NatSourcePort = (ushort)value),
        Number(
            "nat_dport", ushort.MaxValue, (in flow) => flow.NatDestinationPort,
            (ref flow, value) => flow.NatDestinationPort = (ushort)value),
        Text("ingress_acl", (in flow) => FlowTerms.Of(flow.IngressAcl),
            (ref flow, value) => flow.IngressAcl = FlowTerms.Acl(value)),
        Text("egress_acl", (in flow) => FlowTerms.Of(flow.EgressAcl), (ref flow, value) => flow.EgressAcl = FlowTerms.Acl(value)),
        Text("user", (in flow) => flow.User, (ref flow, value) => flow.User = value),
    ];

    /// <param name="elements">Those that <c>--element</c> names; null where records bring their own.</param>
    /// <exception cref="ProbeException">Lists the fields.</exception>
    public static FlowField Named(string name, IReadOnlyList<NamedElement>? elements) => name switch
    {
        _ when name.StartsWith(LabelPrefix, StringComparison.Ordinal) && FlowLabels.IsName(name[LabelPrefix.Length..]) =>
            Label(name[LabelPrefix.Length..]),
        _ when name.StartsWith(ElementPrefix, StringComparison.Ordinal) =>
            ElementField.Of(name[ElementPrefix.Length..], elements),
        _ => Array.Find(All, field => field.Name == name) ?? throw new ProbeException(
            $"'{name}' is none of the fields {string.Join(", ", All.Select(field => field.Name))}, label.NAME and element.NAME"),
    };

    private static FlowField Label(string name) => Text(
        LabelPrefix + name,
        (in flow) => flow.Labels?[name],
        (ref flow, value) =>
            flow.Labels = flow.Labels?.All.Length == FlowLabels.MaxLabels
                ? flow.Labels
                : FlowLabels.Of([.. flow.Labels?.All ?? [], new(name, value ?? "")]));

    private static FlowField Address(string name, FieldReader<FlowAddress> get, FieldWriter<FlowAddress> set) =>
        new(name, FieldKind.Address, (in flow) => new(Address: get(flow)), (ref flow, value) => set(ref flow, value.Address));

    private static FlowField Text(string name, FieldReader<string?> get, FieldWriter<string?> set) =>
        new(name, FieldKind.Text, (in flow) => new(Text: get(flow)), (ref flow, value) => set(ref flow, value.Text));

    private static FlowField Number(string name, ulong largest, FieldReader<ulong?> get, FieldWriter<ulong> set) => new(
        name, FieldKind.Number, (in flow) => new(get(flow)),
        (ref flow, value) => set(ref flow, (ulong)Math.Min(Math.Round(value.Number ?? 0), largest)))
    {
        Largest = largest,
    };
}
