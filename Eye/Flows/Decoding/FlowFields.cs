namespace Argus.Eye.Flows.Decoding;

/// <summary>Copies a record's fields into a flow, which holds the previous record of the same set or is new.</summary>
internal static class FlowFields
{
    /// <summary>The selectorAlgorithm by which an export says that its scaled counters come from samples.</summary>
    public const byte RandomSampling = 4;

    public static void Fill(ref FlowRecord flow, Template template, RecordValues values, ReadOnlySpan<byte> record)
    {
        flow.Bytes = values[Field.Bytes];
        flow.Packets = values[Field.Packets];
        flow.ReverseBytes = values[Field.ReverseBytes];
        flow.ReversePackets = values[Field.ReversePackets];
        flow.Protocol = (byte)values[Field.Protocol];
        flow.Tos = (byte)values[Field.Tos];
        flow.TcpFlags = (ushort)values[Field.TcpFlags];
        flow.SourcePort = (ushort)values[Field.SourcePort];
        flow.DestinationPort = (ushort)values[Field.DestinationPort];
        flow.InInterface = (uint)values[Field.InInterface];
        flow.OutInterface = (uint)values[Field.OutInterface];
        flow.SourceAs = (uint)values[Field.SourceAs];
        flow.DestinationAs = (uint)values[Field.DestinationAs];
        flow.Vlan = (ushort)values[Field.Vlan];
        flow.Direction = template.Has(Field.Direction) && values[Field.Direction] <= 1
            ? (ObservedAt)(values[Field.Direction] + 1)
            : ObservedAt.Unknown;
        flow.Source = template.Has(Field.SourceV4) ? FlowAddress.V4((uint)values[Field.SourceV4]) : default;
        flow.Destination = template.Has(Field.DestinationV4) ? FlowAddress.V4((uint)values[Field.DestinationV4]) : default;
        flow.NextHop = NonZero(values, Field.NextHopV4, Field.NextHopV6, record);
        if (template.HasAny(Field.SourceV6, Field.DestinationV6))
        {
            FillV6(ref flow, values, record);
        }

        if (template.HasAny(Field.ConnectionId, Field.NatDestinationV4) || template.HasAny(Field.NatSourceV6, Field.EgressAcl))
        {
            FillFirewall(ref flow, values, record);
        }

        if (template.HasAny(Field.Flows, Field.SelectorAlgorithm) && flow.Format == FlowFormat.Ipfix)
        {
            // Some exporters state 1 for every record, which is then no merged one.
            flow.MergedFlows = values[Field.Flows] > 1 ? uint.CreateSaturating(values[Field.Flows]) : 0;
            flow.WasSampled = values[Field.SelectorAlgorithm] == RandomSampling;
        }

        flow.Icmp = 0;
        if (!Ports.ArePartOf(flow.Protocol))
        {
            FillWithoutPorts(ref flow, template, values);
        }

        if (!template.IsPlain)
        {
            flow.Elements = values.Named.All.Count > 0 ? values.Named : null;
        }
    }

    private static void FillWithoutPorts(ref FlowRecord flow, Template template, RecordValues values)
    {
        flow.Icmp = (ushort)(values[Field.Icmp] | values[Field.IcmpType] << 8 | values[Field.IcmpCode]
            | values[Field.IcmpV6] | values[Field.IcmpV6Type] << 8 | values[Field.IcmpV6Code]);
        if (flow.Protocol is Ports.Icmp or Ports.IcmpV6 && StatesIcmpType(flow, template))
        {
            (flow.SourcePort, flow.DestinationPort) = (0, 0);
        }

        Ports.Normalize(ref flow);
    }

    // Type 0 is an echo reply, whose ports may hold its identifier. But some exporters leave element 32 at 0 and put the type in
    // the destination port.
    private static bool StatesIcmpType(in FlowRecord flow, Template template) => flow.Protocol == Ports.Icmp
        ? template.Has(Field.IcmpType) || (template.Has(Field.Icmp) && flow.SourcePort != 0)
        : template.Has(Field.IcmpV6Type) || (template.Has(Field.IcmpV6) && flow.SourcePort != 0);

    // A template may hold both families, with the unused pair zero; in NAT64 the two ends differ in family.
    private static void FillV6(ref FlowRecord flow, RecordValues values, ReadOnlySpan<byte> record)
    {
        var source = NonZero(values, Field.SourceV4, Field.SourceV6, record);
        var destination = NonZero(values, Field.DestinationV4, Field.DestinationV6, record);
        var isV6 = (!source.IsMissing && !source.IsV4) || (!destination.IsMissing && !destination.IsV4);
        if (isV6)
        {
            (flow.Source, flow.Destination) = (source, destination);
        }
    }

    private static void FillFirewall(ref FlowRecord flow, RecordValues values, ReadOnlySpan<byte> record)
    {
        flow.ConnectionId = values[Field.ConnectionId];
        flow.Event = values[Field.Event] <= (ulong)FirewallEvent.Updated
            ? (FirewallEvent)values[Field.Event]
            : FirewallEvent.None;
        flow.EventDetail = (uint)values[Field.EventDetail];
        flow.NatSource = NonZero(values, Field.NatSourceV4, Field.NatSourceV6, record);
        flow.NatDestination = NonZero(values, Field.NatDestinationV4, Field.NatDestinationV6, record);
        flow.NatSourcePort = (ushort)values[Field.NatSourcePort];
        flow.NatDestinationPort = (ushort)values[Field.NatDestinationPort];
        flow.IngressAcl = Acl(values.Bytes(Field.IngressAcl, record));
        flow.EgressAcl = Acl(values.Bytes(Field.EgressAcl, record));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static FlowAddress NonZero(RecordValues values, Field v4, Field v6, ReadOnlySpan<byte> record) => values[v4] switch
    {
        not 0 and var address => FlowAddress.V4((uint)address),
        _ when values[v6] != 0 => FlowAddress.From(values.Bytes(v6, record)),
        _ => default,
    };

    private static AclId Acl(ReadOnlySpan<byte> bytes) =>
        bytes.IsEmpty
            ? default
            : new(ReadUInt32BigEndian(bytes), ReadUInt32BigEndian(bytes[4..]), ReadUInt32BigEndian(bytes[8..]));
}
