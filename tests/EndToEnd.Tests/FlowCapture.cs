using System.Buffers.Binary;

namespace Argus.EndToEnd.Tests;

/// <summary>A pcap file of UDP packets over Ethernet, for an exporter to turn into flows.</summary>
internal static class FlowCapture
{
    private const int EthernetLength = 14;

    /// <summary>
    /// Each of 10.20.0.1 to 10.20.0.<paramref name="clients"/> sends that many packets to 198.51.100.7, port 53.
    /// </summary>
    /// <remarks>With replies, the second half of the packets go the other way.</remarks>
    public static void Write(string path, int clients, int packetsEach, int ipLength, bool withReplies = false)
    {
        using var file = new BinaryWriter(File.Create(path));
        WriteAll(file, 0xA1B2C3D4, 0x0004_0002, 0, 0, 65_535, 1);
        var (now, length) = ((uint)DateTimeOffset.UtcNow.ToUnixTimeSeconds(), (uint)(EthernetLength + ipLength));
        for (var index = 0; index < clients * packetsEach; index++)
        {
            WriteAll(file, now, (uint)index, length, length);
            var isReply = withReplies && index >= clients * packetsEach / 2;
            file.Write(Frame((byte)((index % clients) + 1), ipLength, isReply));
        }
    }

    private static byte[] Frame(byte client, int ipLength, bool isReply)
    {
        var frame = new byte[EthernetLength + ipLength];
        frame[12] = 0x08;
        var ip = frame.AsSpan(EthernetLength);
        byte[] headers = [0x45, 0, 0, 0, 0, 0, 0, 0, 64, 17, 0, 0, 10, 20, 0, client, 198, 51, 100, 7, 0xC0, client, 0, 53];
        headers = isReply
            ? [.. headers[..12], .. headers[16..20], .. headers[12..16], .. headers[22..], .. headers[20..22]]
            : headers;
        headers.CopyTo(ip);
        BinaryPrimitives.WriteUInt16BigEndian(ip[2..], (ushort)ipLength);
        BinaryPrimitives.WriteUInt16BigEndian(ip[24..], (ushort)(ipLength - 20));
        return frame;
    }

    private static void WriteAll(BinaryWriter file, params uint[] words) => Array.ForEach(words, file.Write);
}
