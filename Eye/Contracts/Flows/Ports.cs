namespace Argus.Eye.Contracts.Flows;

/// <summary>What a record's port fields hold. The Head's PortsSql says the same in SQL, for what was stored raw.</summary>
internal static class Ports
{
    public const byte Icmp = 1;
    public const byte IcmpV6 = 58;
    public const int HighestIcmpCode = 15;
    public const ushort EchoRequest = 8 << 8;
    public const ushort EchoRequestV6 = 128 << 8;

    // TCP, UDP and DCCP are bits of one mask, since a branch between them would often be guessed wrong.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ArePartOf(byte protocol) =>
        protocol < 64 ? ((1UL << 6 | 1UL << 17 | 1UL << 33) >> protocol & 1) != 0 : protocol is 132 or 136;

    /// <summary>Protocol 0 is one that was not exported, so its ports may be real.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayBePartOf(byte protocol) => ArePartOf(protocol) || protocol == 0;

    /// <summary>Leaves ports only in protocols that have them, and a type and code only in ICMP.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Normalize(ref FlowRecord flow)
    {
        if (flow.Protocol != 0)
        {
            flow.Icmp = flow.Protocol is Icmp or IcmpV6 ? TypeAndCode(flow) : default;
        }

        if (!MayBePartOf(flow.Protocol))
        {
            (flow.SourcePort, flow.DestinationPort) = (0, 0);
        }
    }

    /// <summary>The ICMP type and code of a biflow's reverse direction.</summary>
    public static ushort AnswerTo(in FlowRecord flow) => (flow.Protocol, flow.Icmp) switch
    {
        (Icmp, EchoRequest) => 0,
        (Icmp, 0) => EchoRequest,
        (IcmpV6, EchoRequestV6 or EchoRequestV6 + 256) => (ushort)(flow.Icmp ^ 256),
        _ => flow.Icmp,
    };

    // A firewall puts an echo's identifier in the source port. Type 0 has no codes, so a small number alone is a type.
    private static ushort TypeAndCode(in FlowRecord flow) =>
        (ushort)((flow.Event == FirewallEvent.None ? flow.SourcePort : 0, flow.DestinationPort) switch
        {
            _ when flow.Icmp != 0 => flow.Icmp,
            ( > 0 and < 256 and var type, <= HighestIcmpCode and var code) => type << 8 | code,
            (var both, 0) => both,
            (_, < 256 and var type) => type << 8,
            (_, var both) => both,
        });
}
