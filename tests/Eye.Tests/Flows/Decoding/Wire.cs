namespace Argus.Eye.Tests.Flows.Decoding;

/// <summary>Builds export datagrams.</summary>
internal static class Wire
{
    public const uint ExportSeconds = 1_700_000_000;
    public const long ExportTime = ExportSeconds * 1000L;

    public static byte[] Number(int width, ulong value) =>
        [.. Enumerable.Range(1, width).Select(place => (byte)(value >> 8 * (width - place)))];

    public static byte[] Shorts(params int[] values) => [.. values.SelectMany(value => Number(2, (ulong)value))];

    public static byte[] Words(params uint[] values) => [.. values.SelectMany(value => Number(4, value))];

    public static byte[] Join(params byte[][] parts) => [.. parts.SelectMany(part => part)];

    public static byte[] Set(int id, params byte[][] parts) => Join(Shorts(id, 4 + Join(parts).Length), Join(parts));

    public static byte[] Ipfix(params byte[][] sets) => Ipfix(0, 0, sets);

    public static byte[] Ipfix(uint domain, uint sequence, params byte[][] sets) =>
        Join(Shorts(10, 16 + Join(sets).Length), Words(ExportSeconds, sequence, domain), Join(sets));

    public static byte[] V9(uint uptime, params byte[][] sets) =>
        Join(Shorts(9, 1), Words(uptime, ExportSeconds, 0, 0), Join(sets));

    public static byte[] V9From(uint source, uint sequence, params byte[][] sets) =>
        Join(Shorts(9, 1), Words(0, ExportSeconds, sequence, source), Join(sets));

    /// <summary>One record, 10.0.0.1:1234 to 10.0.0.2:80, of 3 packets and 300 bytes.</summary>
    public static byte[] V5(uint sequence = 0, uint uptime = 9000, uint first = 4000, uint last = 8000) => Join(
        Shorts(5, 1), Words(uptime, ExportSeconds, 0, sequence, 0),
        Words(0x0A000001, 0x0A000002, 0, 0x00010002, 3, 300, first, last),
        Shorts(1234, 80, 0x1B, 0x0600, 64500, 64501, 0, 0));

    /// <summary>A template record, from pairs of element and length.</summary>
    public static byte[] Template(int id, params int[] fields) => Shorts([id, fields.Length / 2, .. fields]);

    /// <summary>An IPFIX options template record whose first field is its scope.</summary>
    public static byte[] Options(int id, params int[] fields) => Shorts([id, fields.Length / 2, 1, .. fields]);

    public static byte[] SFlow(params byte[][] records) =>
        Join(Words(5, 1, 0x0A000009, 0, 1, 1000, 1),
            Tagged(1, Words(1, 7, 512, 0, 0, 7, 0x8000_0002, (uint)records.Length), Join(records)));

    public static byte[] SFlowFrom(byte[] agent, uint sequence = 1, uint subAgent = 0, uint rate = 512) =>
        Join(Words(5), agent, Words(subAgent, sequence, 1000, 1), Tagged(1, Words(1, 7, rate, 0, 0, 7, 8, 0)));

    public static byte[] Tagged(uint kind, params byte[][] parts) => Join(Words(kind, (uint)Join(parts).Length), Join(parts));
}
