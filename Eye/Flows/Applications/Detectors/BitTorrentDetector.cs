namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>
/// The handshake, over TCP or uTP; an opening or an acknowledgement of uTP; or a message to the DHT, a tracker or local peers.
/// </summary>
internal sealed class BitTorrentDetector : IDetector
{
    public string Name => "bittorrent";

    public Transports Transports => Transports.Both;

    private static ReadOnlySpan<byte> Handshake => "\u0013BitTorrent protocol"u8;

    public bool MayStartWith(byte first) => first is 19 or 0x41 or 0x21 or 1 or 0 or (byte)'d' or (byte)'B';

    public bool Matches(in Message message) => message.StartsWith(Handshake) || (!message.IsTcp && message.Bytes switch
    {
        [0x41, 0, _, _, _, _, _, _, 0, 0, 0, 0, ..] => message.Bytes.Length == 20,
        [0x21, 0, ..] => message.Bytes.Length == 20,
        [0x41, 2, _, _, _, _, _, _, 0, 0, 0, 0, ..] => message.Bytes.Length == 30,
        [1, 0, ..] => message.Bytes.Length > 20 && message.Bytes[20..].StartsWith(Handshake),
        [0, 0, 0x04, 0x17, 0x27, 0x10, 0x19, 0x80, ..] => true,
        [(byte)'d', _, (byte)':', ..] => message.Bytes[..Math.Min(message.Bytes.Length, 64)].IndexOf("d2:id20:"u8) > 0,
        _ => message.StartsWith("BT-SEARCH * "u8),
    });
}
