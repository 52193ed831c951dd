using System.Security.Cryptography;
using System.Text;
using static Argus.Support.Packets.Segment;

namespace Argus.Support.Packets;

/// <summary>The messages in which a client names a server.</summary>
public static class FirstMessages
{
    public static byte[] HttpRequest(string host) =>
        Encoding.ASCII.GetBytes($"GET /index.html HTTP/1.1\r\nUser-Agent: test\r\nAccept: */*\r\nHost: {host}\r\n\r\n");

    public static byte[] DnsQuestion(string name, bool isAnswer = false) =>
    [
        .. Shorts(0x1234, isAnswer ? 0x8180 : 0x0100, 1, 0, 0, 0),
        .. name.Split('.').SelectMany(label => (byte[])[(byte)label.Length, .. Encoding.ASCII.GetBytes(label)]), 0,
        .. Shorts(1, 1),
    ];

    /// <summary>
    /// A handshake message whose name follows an extension of this many bytes, as it may follow a large key share.
    /// </summary>
    public static byte[] ClientHello(string name, int bytesBefore = 300)
    {
        byte[] extensions =
        [
            .. Shorts(21, bytesBefore), .. new byte[bytesBefore], .. Shorts(0, name.Length + 5, name.Length + 3), 0,
            .. Shorts(name.Length), .. Encoding.ASCII.GetBytes(name), .. Shorts(43, 3), 2, 3, 4,
        ];
        byte[] body = [3, 3, .. new byte[32], 0, .. Shorts(2, 0x1301), 1, 0, .. Shorts(extensions.Length), .. extensions];
        return [1, 0, .. Shorts(body.Length), .. body];
    }

    public static byte[] TlsRecord(byte[] content, byte type = 22) => [type, 3, 3, .. Shorts(content.Length), .. content];

    public static byte[] CryptoFrame(byte[] hello, Range part) =>
        [6, .. Shorts(0x4000 | part.Start.GetOffset(hello.Length), 0x4000 | hello[part].Length), .. hello[part]];

    /// <summary>A client's Initial packet, protected as RFC 9001 or RFC 9369 says.</summary>
    /// <param name="keyId">The id that the keys come from, if the packet no longer goes to it.</param>
    public static byte[] QuicInitial(byte[] frames, byte[] id, int version = 1, byte number = 0, byte[]? keyId = null)
    {
        var salt = version == 1 ? "38762cf7f55934b34d179ae6a4c80cadccbb7f0a" : "0dede3def700a6db819381be6e269dcbf9bd2ed9";
        var secret = Expand(HKDF.Extract(HashAlgorithmName.SHA256, keyId ?? id, Convert.FromHexString(salt)), "client in", 32);
        var prefix = version == 1 ? "quic" : "quicv2";
        byte[] plain = [.. frames, .. new byte[Math.Max(0, 1160 - frames.Length)]];
        byte[] header =
        [
            (byte)(version == 1 ? 0xC0 : 0xD0), .. version == 1 ? Shorts(0, 1) : Shorts(0x6B33, 0x43CF), (byte)id.Length, .. id,
            0, 0,
            .. Shorts(0x4000 | 1 + plain.Length + 16), number,
        ];
        var (nonce, tag) = (Expand(secret, $"{prefix} iv", 12), new byte[16]);
        nonce[^1] ^= number;
        using var cipher = new AesGcm(Expand(secret, $"{prefix} key", 16), 16);
        cipher.Encrypt(nonce, plain, plain, tag, header);
        using var masking = Aes.Create();
        masking.Key = Expand(secret, $"{prefix} hp", 16);
        var mask = masking.EncryptEcb(plain.AsSpan(3, 16), PaddingMode.None);
        header[0] ^= (byte)(mask[0] & 15);
        header[^1] ^= mask[1];
        return [.. header, .. plain, .. tag];
    }

    private static byte[] Expand(byte[] secret, string label, int length) => HKDF.Expand(
        HashAlgorithmName.SHA256, secret, length,
        [.. Shorts(length), (byte)(6 + label.Length), .. Encoding.ASCII.GetBytes($"tls13 {label}"), 0]);
}
