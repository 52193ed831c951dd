namespace Argus.Eye.Flows.Decoding;

/// <summary>A field as a template states it.</summary>
internal readonly record struct FieldSpecifier(uint Enterprise, ushort Id, ushort Length)
{
    /// <summary>In an options template, whether the field says what the rest apply to.</summary>
    public bool IsScope { get; init; }

    public bool IsVariable => Length == ushort.MaxValue;
}

/// <summary>What an element says about which flow a record belongs to.</summary>
internal enum KeyPart : byte
{
    None,

    /// <summary>It holds for the flow's whole life.</summary>
    Name,

    /// <summary>It may change while the flow lives.</summary>
    Path,
}

/// <summary>The elements that the decoder knows, by their numbers in the IANA IPFIX registry and in vendors' own.</summary>
internal static class InformationElements
{
    public const ushort InitiatorOctets = 231;
    public const ushort ExportingProcess = 144;

    private const uint PaloAlto = 25461;
    private const uint Reverse = 29305;

    /// <summary>Where a template has several elements for one field, the lowest rank is read.</summary>
    public static (Field Field, int Rank) MeaningOf(FieldSpecifier specifier)
    {
        var meaning = (specifier.Enterprise, specifier.Id) switch
        {
            (0, var id) => Standard(id),
            (Reverse, var id) => Standard(id) switch
            {
                (Field.Bytes, var rank) => (Field.ReverseBytes, rank),
                (Field.Packets, var rank) => (Field.ReversePackets, rank),
                _ => default,
            },
            (PaloAlto, 56701 & 0x7FFF) => (Field.ApplicationName, 1),
            (PaloAlto, 56702 & 0x7FFF) => (Field.User, 1),
            _ => default,
        };
        return specifier.IsVariable || Fits(meaning.Item1, specifier.Length) ? meaning : default;
    }

    /// <summary>Whether a counter runs from the flow's start, and not from its last record.</summary>
    public static bool IsTotal(FieldSpecifier counter) => counter.Id is 85 or 86 or 171 or 172 or 174 or 175 or 353 or 420;

    /// <summary>Whether a counter is of what left the device.</summary>
    public static bool IsPost(FieldSpecifier counter) => counter.Id is 23 or 24 or 171 or 172 or 417 or 420;

    /// <summary>Whether a scope is the whole exporter: its process or its address.</summary>
    public static bool IsSystem(FieldSpecifier specifier) =>
        specifier is { IsScope: true, Enterprise: 0, Id: ExportingProcess or 130 or 131 };

    /// <summary>
    /// How an element tells flows apart. An application may be identified late, so it is used only where there are no ports.
    /// </summary>
    public static KeyPart PartOf(FieldSpecifier specifier, bool hasPorts) => specifier switch
    {
        { Enterprise: not 0 } => KeyPart.None,

        // Addresses, prefixes, ports, protocol, Ethernet type and ICMP.
        { Id: 8 or 12 or 27 or 28 or 44 or 45 or 169 or 170 or 7 or 11 or 4 or 256 or 32 or 139 or (>= 176 and <= 183) } =>
            KeyPart.Name,

        // Direction, observation point, VRF, segment and the exporter's number for the flow.
        { Id: 61 or 138 or 234 or 351 or 148 } => KeyPart.Name,

        // Interfaces, class of service, MAC addresses, VLANs, top MPLS label and AS numbers.
        { Id: 10 or 14 or 252 or 253 or 5 or 195 or 56 or 80 or 365 or 58 or 243 or 245 or 70 or 16 or 17 } => KeyPart.Path,
        _ => !hasPorts && specifier.Id is 95 or 96 ? KeyPart.Name : KeyPart.None,
    };

    public static bool Fits(Field field, int length) => field switch
    {
        Field.SourceV4 or Field.DestinationV4 or Field.NextHopV4 or Field.NatSourceV4 or Field.NatDestinationV4 => length == 4,
        >= Field.SourceV6 and <= Field.NatDestinationV6 => length == 16,
        Field.IngressAcl or Field.EgressAcl => length == 12,
        < Field.SourceV6 => length is >= 1 and <= 8,
        _ => true,
    };

    private static (Field, int) Standard(ushort id) => id switch
    {
        1 => (Field.Bytes, 0),
        85 => (Field.Bytes, 1),
        InitiatorOctets => (Field.Bytes, 2),
        23 => (Field.Bytes, 3),
        171 => (Field.Bytes, 4),
        352 => (Field.Bytes, 5),
        353 => (Field.Bytes, 6),
        417 => (Field.Bytes, 7),
        420 => (Field.Bytes, 8),
        401 => (Field.Bytes, 9),
        20 => (Field.Bytes, 10),
        175 => (Field.Bytes, 11),
        2 => (Field.Packets, 0),
        86 => (Field.Packets, 1),
        298 => (Field.Packets, 2),
        24 => (Field.Packets, 3),
        172 => (Field.Packets, 4),
        19 => (Field.Packets, 5),
        174 => (Field.Packets, 6),
        232 => (Field.ReverseBytes, 2),
        299 => (Field.ReversePackets, 2),
        4 => (Field.Protocol, 0),
        5 => (Field.Tos, 0),
        6 => (Field.TcpFlags, 0),
        7 => (Field.SourcePort, 0),
        180 or 182 => (Field.SourcePort, 1),
        11 => (Field.DestinationPort, 0),
        181 or 183 => (Field.DestinationPort, 1),
        8 => (Field.SourceV4, 0),
        12 => (Field.DestinationV4, 0),
        15 => (Field.NextHopV4, 0),
        27 => (Field.SourceV6, 0),
        28 => (Field.DestinationV6, 0),
        62 => (Field.NextHopV6, 0),
        10 => (Field.InInterface, 0),
        252 => (Field.InInterface, 1),
        14 => (Field.OutInterface, 0),
        253 => (Field.OutInterface, 1),
        16 => (Field.SourceAs, 0),
        17 => (Field.DestinationAs, 0),
        58 => (Field.Vlan, 0),
        243 => (Field.Vlan, 1),
        32 => (Field.Icmp, 0),
        139 => (Field.IcmpV6, 0),
        176 => (Field.IcmpType, 0),
        177 => (Field.IcmpCode, 0),
        178 => (Field.IcmpV6Type, 0),
        179 => (Field.IcmpV6Code, 0),
        61 => (Field.Direction, 0),
        234 => (Field.Vrf, 0),
        152 or 154 or 156 => (Field.Start, 0),
        158 => (Field.Start, 1),
        150 => (Field.Start, 2),
        153 or 155 or 157 => (Field.End, 0),
        159 => (Field.End, 1),
        151 => (Field.End, 2),
        323 or 324 or 325 => (Field.End, 3),
        322 => (Field.End, 4),
        22 => (Field.StartUptime, 0),
        21 => (Field.EndUptime, 0),
        161 or 162 => (Field.Duration, 0),
        160 => (Field.BootTime, 0),
        48 or 302 => (Field.SamplerId, 0),
        34 => (Field.SamplingInterval, 0),
        50 => (Field.SamplerInterval, 0),
        309 => (Field.SampleSize, 0),
        310 => (Field.SamplePopulation, 0),
        305 => (Field.SelectedInterval, 0),
        306 => (Field.SkippedInterval, 0),
        307 => (Field.SelectedInterval, 1),
        308 => (Field.SkippedInterval, 1),
        311 => (Field.SamplingProbability, 0),
        145 => (Field.TemplateId, 0),
        149 => (Field.DomainId, 0),
        136 => (Field.EndReason, 0),
        3 => (Field.Flows, 0),
        304 => (Field.SelectorAlgorithm, 0),
        148 => (Field.ConnectionId, 0),
        233 or 40005 => (Field.Event, 0),
        33002 => (Field.EventDetail, 0),
        225 or 40001 => (Field.NatSourceV4, 0),
        226 or 40002 => (Field.NatDestinationV4, 0),
        227 or 40003 => (Field.NatSourcePort, 0),
        228 or 40004 => (Field.NatDestinationPort, 0),
        281 => (Field.NatSourceV6, 0),
        282 => (Field.NatDestinationV6, 0),
        33000 => (Field.IngressAcl, 0),
        33001 => (Field.EgressAcl, 0),
        371 or 40000 or 56702 => (Field.User, 0),
        95 => (Field.ApplicationId, 0),
        96 or 56701 => (Field.ApplicationName, 0),
        460 => (Field.ServerName, 0),
        _ => default,
    };
}
