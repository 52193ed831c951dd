using Argus.Eye.Flows.Applications.Names;

namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A long header with a known version, or the older header of Google's QUIC.</summary>
internal sealed class QuicDetector : IDetector
{
    public string Name => "quic";

    public Transports Transports => Transports.Udp;

    public NameSource NameSource => NameSource.QuicInitial;

    public bool MayStartWith(byte first) => first >= 0x80 || (first & 9) == 9;

    public bool Matches(in Message message) => message.Bytes switch
    {
        [>= 0x80, _, _, _, _, var idLength, _, ..] => ReadUInt32BigEndian(message.Bytes[1..]) switch
        {
            1 or QuicHeader.Version2 => idLength <= QuicHeader.LongestConnectionId,

            // Drafts, and Meta's versions.
            (>= 0xFF00_0001 and <= 0xFF00_0022) or 0x709A_50C4 or (>= 0xFACE_B000 and <= 0xFACE_B01F) => true,
            _ => IsGoogleVersion(message.Bytes[1..]),
        },
        _ => message.Bytes.Length > 13 && IsGoogleVersion(message.Bytes[9..]),
    };

    private static bool IsGoogleVersion(ReadOnlySpan<byte> version) =>
        version is [(byte)'Q' or (byte)'T', (byte)'0', >= (byte)'2' and <= (byte)'5', >= (byte)'0' and <= (byte)'9', ..];
}
