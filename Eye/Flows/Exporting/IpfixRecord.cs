using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Matching;

namespace Argus.Eye.Flows.Exporting;

/// <summary>One direction of a flow as an IPFIX data record. It has only the elements that the flow has a value for.</summary>
internal ref struct IpfixRecord
{
    public const int MaxLength = 1000;

    private const ushort Variable = ushort.MaxValue;

    /// <summary>The IANA number and the length of each <see cref="Element"/>.</summary>
    private static readonly (ushort Id, ushort Length)[] Specifiers =
    [
        (152, 8), (153, 8), (1, 8), (2, 8), (7, 2), (11, 2), (4, 1), (5, 1), (6, 2), (8, 4), (27, 16), (12, 4), (28, 16), (32, 2),
        (139, 2), (58, 2), (3, 4), (304, 2), (10, 4), (14, 4), (16, 4), (17, 4), (15, 4), (62, 16), (403, 4), (404, 16), (233, 1),
        (225, 4),
        (281, 16), (226, 4), (282, 16), (227, 2), (228, 2), (371, Variable), (96, Variable), (460, Variable),
    ];

    private readonly Span<byte> _bytes;

    /// <param name="bytes">At least <see cref="MaxLength"/>.</param>
    public IpfixRecord(Span<byte> bytes, scoped in OneWayFlow flow)
    {
        _bytes = bytes;
        ref readonly var record = ref flow.Record;
        Put(Element.Start, (ulong)record.Start, 8);
        Put(Element.End, (ulong)record.End, 8);
        Put(Element.Bytes, flow.Bytes, 8);
        Put(Element.Packets, flow.Packets, 8);
        Put(Element.SourcePort, flow.SourcePort, 2);
        Put(Element.DestinationPort, flow.DestinationPort, 2);
        Put(Element.Protocol, flow.Protocol, 1);
        Put(Element.Tos, record.Tos, 1);
        Put(Element.TcpFlags, flow.IsReverse ? record.ReverseTcpFlags : record.TcpFlags, 2);
        Put(Element.SourceV4, flow.Source, flow.Destination);
        Put(Element.DestinationV4, flow.Destination, flow.Source);
        if (flow.IsIcmp)
        {
            Put(flow.Protocol == Ports.Icmp ? Element.IcmpV4 : Element.IcmpV6,
                flow.IsReverse ? Ports.AnswerTo(record) : flow.Icmp, 2);
        }

        PutKnown(Element.Vlan, record.Vlan, 2);
        PutKnown(Element.Flows, record.MergedFlows, 4);
        PutKnown(Element.Selector, record.Sampling > 1 || record.WasSampled ? FlowFields.RandomSampling : 0u, 2);
        if (!record.IsMetered)
        {
            PutReceived(flow);
        }

        Put(Element.Application, record.Application);
        Put(Element.ServerName, record.ServerName);
    }

    /// <summary>In the order of the record. The IPv6 form of an address follows its IPv4 form.</summary>
    private enum Element
    {
        Start, End, Bytes, Packets, SourcePort, DestinationPort, Protocol, Tos, TcpFlags, SourceV4, SourceV6, DestinationV4,
        DestinationV6, IcmpV4, IcmpV6, Vlan, Flows, Selector, InInterface, OutInterface, SourceAs, DestinationAs, NextHopV4,
        NextHopV6,
        ExporterV4, ExporterV6, Event, NatSourceV4, NatSourceV6, NatDestinationV4, NatDestinationV6, NatSourcePort,
        NatDestinationPort, User, Application, ServerName,
    }

    /// <summary>A bit for each element that it has. Records of one shape share a template.</summary>
    public ulong Shape { get; private set; }

    public int Length { get; private set; }

    public static IEnumerable<(ushort Id, ushort Length)> SpecifiersOf(ulong shape) =>
        Specifiers.Where((_, index) => (shape >> index & 1) != 0);

    private void PutReceived(scoped in OneWayFlow flow)
    {
        ref readonly var record = ref flow.Record;
        PutKnown(Element.InInterface, flow.InInterface, 4);
        PutKnown(Element.OutInterface, flow.OutInterface, 4);
        PutKnown(Element.SourceAs, flow.IsReverse ? record.DestinationAs : record.SourceAs, 4);
        PutKnown(Element.DestinationAs, flow.IsReverse ? record.SourceAs : record.DestinationAs, 4);
        Put(Element.NextHopV4, flow.IsReverse ? default : record.NextHop);
        Put(Element.ExporterV4, record.Exporter);
        if (!flow.IsReverse)
        {
            PutKnown(Element.Event, (ulong)record.Event, 1);
            Put(Element.NatSourceV4, record.NatSource);
            Put(Element.NatDestinationV4, record.NatDestination);
            PutKnown(Element.NatSourcePort, record.NatSourcePort, 2);
            PutKnown(Element.NatDestinationPort, record.NatDestinationPort, 2);
        }

        Put(Element.User, record.User);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(Element element, ulong number, int length)
    {
        WriteUInt64BigEndian(_bytes[Length..], number << 64 - 8 * length);
        Length += length;
        Shape |= 1UL << (int)element;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutKnown(Element element, ulong number, int length)
    {
        if (number != 0)
        {
            Put(element, number, length);
        }
    }

    // Collectors expect both ends or neither, so a missing one is all zeros in its peer's family.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(Element v4, FlowAddress address, FlowAddress peer = default)
    {
        var family = address.IsMissing ? peer : address;
        if (family.IsV4)
        {
            Put(v4, (uint)address.Low, 4);
        }
        else if (!family.IsMissing)
        {
            Put(v4 + 1, address.High, 8);
            Put(v4 + 1, address.Low, 8);
        }
    }

    private void Put(Element element, string? text)
    {
        if (text is not null)
        {
            // A length of 255 would mean that a longer length follows.
            System.Text.Unicode.Utf8.FromUtf16(text, _bytes.Slice(Length + 1, 254), out _, out var length);
            _bytes[Length] = (byte)length;
            Length += 1 + length;
            Shape |= 1UL << (int)element;
        }
    }
}
