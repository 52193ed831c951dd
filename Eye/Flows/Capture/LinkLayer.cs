namespace Argus.Eye.Flows.Capture;

/// <summary>The link types of capture files, by their LINKTYPE numbers.</summary>
internal enum LinkType
{
    Null = 0,
    Ethernet = 1,
    Ppp = 9,
    OpenBsdLoop = 12,
    OpenBsdRaw = 14,
    PppInHdlc = 50,
    Raw = 101,
    CiscoHdlc = 104,
    Loop = 108,
    LinuxCooked = 113,
    IPv4 = 228,
    IPv6 = 229,
    LinuxCooked2 = 276,
}

/// <summary>Finds the IP packet in a frame. Each method gives an empty span when there is none.</summary>
internal static class LinkLayer
{
    /// <param name="vlans">The outer VLAN in the low 12 bits, and the inner one above it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Payload(LinkType link, ReadOnlySpan<byte> frame, out uint vlans)
    {
        vlans = 0;
        return link == LinkType.Ethernet && frame.Length >= 14 && ReadUInt16BigEndian(frame[12..]) is 0x0800 or 0x86DD
            ? frame[14..]
            : Unwrap(link, frame, ref vlans);
    }

    public static ushort OuterVlan(uint vlans) => (ushort)(vlans & 0xFFF);

    public static ReadOnlySpan<byte> BelowMpls(ReadOnlySpan<byte> labels)
    {
        for (; labels.Length >= 4; labels = labels[4..])
        {
            var isBottom = (labels[2] & 1) != 0;
            if (isBottom)
            {
                return labels[4..];
            }
        }

        return [];
    }

    private static ReadOnlySpan<byte> Unwrap(LinkType link, ReadOnlySpan<byte> frame, scoped ref uint vlans) => link switch
    {
        LinkType.Ethernet when frame.Length >= 14 => Untag(ReadUInt16BigEndian(frame[12..]), frame[14..], ref vlans),
        LinkType.LinuxCooked when frame.Length >= 16 => Untag(ReadUInt16BigEndian(frame[14..]), frame[16..], ref vlans),
        LinkType.LinuxCooked2 when frame.Length >= 20 => Untag(ReadUInt16BigEndian(frame), frame[20..], ref vlans),

        LinkType.CiscoHdlc when frame.Length >= 4 => Untag(ReadUInt16BigEndian(frame[2..]), frame[4..], ref vlans),
        LinkType.Ppp or LinkType.PppInHdlc => InPpp(frame.StartsWith<byte>([0xFF, 3]) ? frame[2..] : frame),

        // 12 means raw IP on systems other than OpenBSD, where an address family comes first.
        LinkType.OpenBsdLoop when frame is [not 0, ..] => frame,
        LinkType.Null or LinkType.Loop or LinkType.OpenBsdLoop when frame.Length >= 4 => frame[4..],
        LinkType.Raw or LinkType.OpenBsdRaw or LinkType.IPv4 or LinkType.IPv6 => frame,
        _ => [],
    };

    // The protocol's leading zero may be left out.
    private static ReadOnlySpan<byte> InPpp(ReadOnlySpan<byte> frame) => frame switch
    {
        [0, 0x21 or 0x57, ..] => frame[2..],
        [0x21 or 0x57, ..] => frame[1..],
        [2, 0x81 or 0x83, ..] => BelowMpls(frame[2..]),
        _ => [],
    };

    // Labels do not say what they carry. What is not IP may be an Ethernet frame, with or without a control word before it.
    private static ReadOnlySpan<byte> InPseudowire(ReadOnlySpan<byte> payload, scoped ref uint vlans)
    {
        if (payload.Length < 18 || payload[0] >> 4 is 4 or 6)
        {
            return payload;
        }

        var inner =
            payload[0] < 0x10 ? Untag(ReadUInt16BigEndian(payload[16..]), payload[18..], ref vlans, isInPseudowire: true) : [];
        return inner.IsEmpty ? Untag(ReadUInt16BigEndian(payload[12..]), payload[14..], ref vlans, isInPseudowire: true) : inner;
    }

    private static ReadOnlySpan<byte> Untag(
        ushort etherType, ReadOnlySpan<byte> rest, scoped ref uint vlans, bool isInPseudowire = false)
    {
        for (; etherType is 0x8100 or 0x88A8 or 0x9100 && rest.Length >= 4; rest = rest[4..])
        {
            vlans |= vlans > 0xFFF ? 0 : (ReadUInt16BigEndian(rest) & 0xFFFu) << (vlans == 0 ? 0 : 12);
            etherType = ReadUInt16BigEndian(rest[2..]);
        }

        return etherType switch
        {
            0x0800 or 0x86DD => rest,
            0x8847 or 0x8848 when !isInPseudowire => InPseudowire(BelowMpls(rest), ref vlans),

            // PPPoE, then LLC with SNAP.
            0x8864 when rest.Length > 6 => InPpp(rest[6..]),
            <= 1500 when rest is [0xAA, 0xAA, 3, 0, 0, 0, 8, 0, ..] => rest[8..],
            _ => [],
        };
    }
}
