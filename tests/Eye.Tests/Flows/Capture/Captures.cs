using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Capture;

/// <summary>Builds packets and capture files, big-endian.</summary>
internal static class Captures
{
    public static byte[] Udp(byte[] payload) => Join(Shorts(5000, 2055, 8 + payload.Length, 0), payload);

    public static byte[] V4(byte[] payload, int fragment = 0) =>
        Join(Shorts(0x4500, 20 + payload.Length, 7, fragment, 0x4011, 0), Words(0xC0000201, 0xC0000202), payload);

    public static byte[] V6(byte[] payload, int next = 17) =>
        Join(Shorts(0x6000, 0, payload.Length, next << 8), Words(0x20010DB8, 0, 0, 1, 0x20010DB8, 0, 0, 2), payload);

    public static byte[] Pcap(uint link, params byte[][] frames) => Join(
        Words(0xA1B23C4D, 0x00020004, 0, 0, 65535, link),
        Join(
            [.. frames.Select(frame => Join(Words(ExportSeconds, 250_000_000, (uint)frame.Length, (uint)frame.Length), frame))]));

    public static byte[] PcapNg(uint link, params byte[][] frames) => Join(
        Block(0x0A0D0D0A, Words(0x1A2B3C4D, 0x00010000, 0, 0)),
        Block(1, Shorts((int)link, 0, 0, 0, 9, 1, 0x0300, 0, 0, 0)),
        Block(5, Words(0, 0, 0)),
        Join(
            [.. frames.Select(frame =>
                Block(6, Join(Words(0), Number(8, ExportTime + 250), Words((uint)frame.Length, (uint)frame.Length), frame)))]));

    private static byte[] Block(uint type, byte[] body)
    {
        var padded = Join(body, new byte[-body.Length & 3]);
        return Join(Words(type, (uint)padded.Length + 12), padded, Words((uint)padded.Length + 12));
    }
}
