namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The server's greeting with its version, the client's login, or a query. MariaDB is the same.</summary>
internal sealed class MySqlDetector : IDetector
{
    public string Name => "mysql";

    public NameSource NameSource => NameSource.ClientHello;

    public bool MayStartWith(byte first) => true;

    public bool Matches(in Message message) =>
        message.Bytes is [var low, var high, 0, .. var packet] && (high << 8 | low) == packet.Length - 1 && packet switch
        {
            [0, 10, >= (byte)'1' and <= (byte)'9', .. var version] => version is [(byte)'.', ..] or [_, (byte)'.', ..],
            [1, ..] => packet.Length > 32 && packet[9] != 0 && !packet[10..29].ContainsAnyExcept((byte)0),
            [0, 3, .. { Length: >= 6 } query] => !query[..6].ContainsAnyExceptInRange((byte)' ', (byte)'z'),
            _ => false,
        };
}
