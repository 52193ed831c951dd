namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>
/// A start-up message or a request for encryption; in a connection that was joined late, a query or the end of one.
/// </summary>
internal sealed class PostgreSqlDetector : IDetector
{
    public string Name => "postgresql";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => first == 0 || "QRPBTC12Z"u8.Contains(first);

    public bool Matches(in Message message)
    {
        var bytes = message.Bytes;
        return bytes.Length >= 6 && bytes[0] switch
        {
            0 =>
                IsRequestForEncryption(bytes) || (bytes[4..] is [0, 3, 0, <= 2, ..] && ReadInt32BigEndian(bytes) == bytes.Length),
            (byte)'Q' => bytes[^1] == 0 && ReadInt32BigEndian(bytes[1..]) == bytes.Length - 1,
            (byte)'R' => bytes is [_, 0, 0, 0, >= 8, 0, 0, 0, <= 12, ..],
            (byte)'P' or (byte)'B' => bytes.EndsWith("S\0\0\0\u0004"u8),
            _ => bytes[..^1].EndsWith("Z\0\0\0\u0005"u8),
        };
    }

    // Or to cancel a query.
    private static bool IsRequestForEncryption(ReadOnlySpan<byte> bytes) =>
        bytes is [0, 0, 0, 8 or 16, 0x04, 0xD2, 0x16, >= 0x2E and <= 0x30, ..];
}
