using System.Buffers.Binary;
using System.Net;

namespace Argus.Support.Packets;

/// <summary>A TCP segment or a UDP datagram, to be put into frames. Checksums stay 0, as offloading leaves them.</summary>
public sealed record Segment(IPEndPoint From, IPEndPoint To)
{
    public const byte Fin = 1;
    public const byte Syn = 2;
    public const byte Reset = 4;
    public const byte Ack = 16;

    /// <summary>Null for UDP.</summary>
    public byte? Flags { get; init; }

    public uint Sequence { get; init; }

    public byte[] Payload { get; init; } = [];

    public byte Protocol => (byte)(Flags is null ? 17 : 6);

    public byte[] Transport => Flags is { } flags
        ? [.. Shorts(From.Port, To.Port, (int)(Sequence >> 16), (int)Sequence, 0, 0, 0x5000 | flags, 65_535, 0, 0), .. Payload]
        : [.. Shorts(From.Port, To.Port, 8 + Payload.Length, 0), .. Payload];

    public byte[] Ip => IpPacket(From.Address, To.Address, Protocol, Transport);

    public byte[] Frame => Ethernet(Ip);

    public static Segment Udp(string from, string to, byte[] payload) =>
        new(IPEndPoint.Parse(from), IPEndPoint.Parse(to)) { Payload = payload };

    public static byte[] Shorts(params ReadOnlySpan<int> numbers)
    {
        var bytes = new byte[2 * numbers.Length];
        for (var index = 0; index < numbers.Length; index++)
        {
            BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(2 * index), (ushort)numbers[index]);
        }

        return bytes;
    }

    /// <param name="fragment">IPv4's flags and offset.</param>
    public static byte[] IpPacket(IPAddress from, IPAddress to, byte protocol, byte[] payload, int fragment = 0) =>
    [
        .. from.GetAddressBytes().Length == 4
            ? Shorts(0x4500, 20 + payload.Length, 7, fragment, 0x4000 | protocol, 0)
            : Shorts(0x6000, 0, payload.Length, protocol << 8 | 64),
        .. from.GetAddressBytes(), .. to.GetAddressBytes(), .. payload,
    ];

    /// <param name="tags">Each tag's type and its VLAN.</param>
    public static byte[] Ethernet(byte[] ip, params int[] tags) =>
        [2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1, .. Shorts([.. tags, ip[0] >> 4 == 4 ? 0x0800 : 0x86DD]), .. ip];
}
