namespace Argus.Eye.Contracts.Batches;

/// <summary>
/// A record's numbers as a row of 64-bit words, those that change most often first. The order is part of the batch format.
/// </summary>
internal static class FlowWords
{
    public const int Count = 41;

    // The bits that follow the words' own in a record's mask.
    public const ulong HasApplication = 1UL << Count;
    public const ulong HasUser = HasApplication << 1;
    public const ulong HasElements = HasUser << 1;

    // Cancels ::ffff:0:0, so that an IPv4 address is a small number.
    private const ulong Mapped = 0xFFFF_0000_0000;

    /// <param name="endBefore">The end of the record before; 0 for the first.</param>
    public static void Spread(in FlowRecord flow, long endBefore, Span<ulong> words)
    {
        words = words[..Count];
        (words[0], words[1]) = (Varint.ZigZag(flow.End - endBefore), Varint.ZigZag(flow.End - flow.Start));
        (words[2], words[3]) = (flow.Source.Low ^ Mapped, flow.Destination.Low ^ Mapped);
        (words[4], words[5], words[6], words[7]) = (flow.SourcePort, flow.DestinationPort, flow.Bytes, flow.Packets);
        (words[8], words[9], words[10], words[11]) = (flow.Protocol, flow.TcpFlags, flow.InInterface, flow.OutInterface);
        (words[12], words[13], words[14]) = (flow.SourceAs, flow.DestinationAs, flow.NextHop.Low ^ Mapped);
        (words[15], words[16], words[17], words[18]) =
            (flow.ReverseBytes, flow.ReversePackets, flow.Source.High, flow.Destination.High);
        (words[19], words[20], words[21], words[22]) = (flow.NextHop.High, flow.Tos, flow.Icmp, flow.Vlan);
        (words[23], words[24]) = (flow.ApplicationId.Engine, flow.ApplicationId.Selector);
        (words[25], words[26], words[27], words[28]) = ((ulong)flow.Event, flow.EventDetail, flow.ConnectionId, Repeats(flow));
        (words[29], words[30]) = (flow.NatSource.Low ^ Mapped, flow.NatDestination.Low ^ Mapped);
        (words[31], words[32], words[33]) =
            (flow.NatSource.High, flow.NatDestination.High, Pair(flow.NatSourcePort, flow.NatDestinationPort, 16));
        (words[34], words[35]) =
            (Pair(flow.IngressAcl.List, flow.IngressAcl.Entry), Pair(flow.EgressAcl.List, flow.EgressAcl.Entry));
        words[36] = Pair(flow.IngressAcl.ExtendedEntry, flow.EgressAcl.ExtendedEntry);
        (words[37], words[38]) = (flow.Exporter.Low ^ Mapped, flow.Exporter.High);
        (words[39], words[40]) = (Pair((uint)flow.Format, flow.Domain), BitConverter.DoubleToUInt64Bits(flow.Sampling));
    }

    /// <inheritdoc cref="Spread"/>
    /// <exception cref="OverflowException">A word is too large for its field.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FlowRecord Gather(ReadOnlySpan<ulong> words, long endBefore)
    {
        words = words[..Count];
        var end = endBefore + Varint.UnZigZag(words[0]);
        return new()
        {
            End = end,
            Start = end - Varint.UnZigZag(words[1]),
            Source = new(words[17], words[2] ^ Mapped),
            Destination = new(words[18], words[3] ^ Mapped),
            SourcePort = checked((ushort)words[4]),
            DestinationPort = checked((ushort)words[5]),
            Bytes = words[6],
            Packets = words[7],
            Protocol = checked((byte)words[8]),
            TcpFlags = checked((ushort)words[9]),
            InInterface = checked((uint)words[10]),
            OutInterface = checked((uint)words[11]),
            SourceAs = checked((uint)words[12]),
            DestinationAs = checked((uint)words[13]),
            NextHop = new(words[19], words[14] ^ Mapped),
            ReverseBytes = words[15],
            ReversePackets = words[16],
            Tos = checked((byte)words[20]),
            Icmp = checked((ushort)words[21]),
            Vlan = checked((ushort)words[22]),
            ApplicationId = new(checked((byte)words[23]), words[24]),
            Event = (FirewallEvent)checked((byte)words[25]),
            EventDetail = checked((uint)words[26]),
            ConnectionId = words[27],
            IsRepeat = (words[28] & 1) != 0,
            Twin = (Twin)(words[28] >> 1 & 7),
            NatSource = new(words[31], words[29] ^ Mapped),
            NatDestination = new(words[32], words[30] ^ Mapped),
            NatSourcePort = checked((ushort)(words[33] >> 16)),
            NatDestinationPort = (ushort)words[33],
            IngressAcl = new((uint)(words[34] >> 32), (uint)words[34], (uint)(words[36] >> 32)),
            EgressAcl = new((uint)(words[35] >> 32), (uint)words[35], (uint)words[36]),
            Exporter = new(words[38], words[37] ^ Mapped),
            Format = (FlowFormat)checked((byte)(words[39] >> 32)),
            Domain = (uint)words[39],
            Sampling = BitConverter.UInt64BitsToDouble(words[40]),
        };
    }

    /// <summary>Bit 0 is a firewall's repeat, and the next three are <see cref="Twin"/>.</summary>
    public static ulong Repeats(in FlowRecord flow) => (ulong)flow.Twin << 1 | (flow.IsRepeat ? 1u : 0u);

    private static ulong Pair(uint upper, uint lower, int lowerBits = 32) => (ulong)upper << lowerBits | lower;
}
