namespace Argus.Eye.Flows.Capture;

/// <summary>The link types of capture files, by their LINKTYPE numbers.</summary>
internal enum LinkType
{
    Null = 0,
    Ethernet = 1,
    OpenBsdLoop = 12,
    OpenBsdRaw = 14,
    Raw = 101,
    Loop = 108,
    LinuxCooked = 113,
    IPv4 = 228,
    IPv6 = 229,
    LinuxCooked2 = 276,
}

/// <summary>Finds the IP packet in a frame. Each method gives an empty span when there is none.</summary>
internal static class LinkLayer
{
    public static ReadOnlySpan<byte> Payload(LinkType link, ReadOnlySpan<byte> frame, out ushort vlan)
    {
        vlan = 0;
        return link switch
        {
            LinkType.Ethernet when frame.Length >= 14 => Untag(ReadUInt16BigEndian(frame[12..]), frame[14..], ref vlan),
            LinkType.LinuxCooked when frame.Length >= 16 => Untag(ReadUInt16BigEndian(frame[14..]), frame[16..], ref vlan),
            LinkType.LinuxCooked2 when frame.Length >= 20 => Untag(ReadUInt16BigEndian(frame), frame[20..], ref vlan),

            // 12 means raw IP on systems other than OpenBSD, where an address family comes first.
            LinkType.OpenBsdLoop when frame is [not 0, ..] => frame,
            LinkType.Null or LinkType.Loop or LinkType.OpenBsdLoop when frame.Length >= 4 => frame[4..],
            LinkType.Raw or LinkType.OpenBsdRaw or LinkType.IPv4 or LinkType.IPv6 => frame,
            _ => [],
        };
    }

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

    private static ReadOnlySpan<byte> Untag(ushort etherType, ReadOnlySpan<byte> rest, scoped ref ushort vlan)
    {
        for (; etherType is 0x8100 or 0x88A8 or 0x9100 && rest.Length >= 4; rest = rest[4..])
        {
            vlan = vlan == 0 ? (ushort)(ReadUInt16BigEndian(rest) & 0xFFF) : vlan;
            etherType = ReadUInt16BigEndian(rest[2..]);
        }

        return etherType switch
        {
            0x0800 or 0x86DD => rest,
            0x8847 or 0x8848 => BelowMpls(rest),

            // PPPoE, then LLC with SNAP.
            0x8864 when rest is [_, _, _, _, _, _, 0, 0x21 or 0x57, ..] => rest[8..],
            <= 1500 when rest is [0xAA, 0xAA, 3, 0, 0, 0, 8, 0, ..] => rest[8..],
            _ => [],
        };
    }
}
