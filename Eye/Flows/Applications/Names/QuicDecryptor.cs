using System.Security.Cryptography;

namespace Argus.Eye.Flows.Applications.Names;

/// <summary>Opens a QUIC client's Initial packets, whose keys follow from what they say in clear (RFC 9001, section 5).</summary>
internal sealed class QuicDecryptor : IDisposable
{
    private const int BlockLength = 16;
    private const int LongestNumber = 4;

    private readonly Aes _headerCipher = Aes.Create();
    private readonly IncrementalHash _sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly byte[] _plain = new byte[ushort.MaxValue];

    /// <summary>The packet's frames, valid until the next call. Empty if the keys of this id do not open it.</summary>
    public ReadOnlySpan<byte> Decrypt(ReadOnlySpan<byte> packet, scoped in QuicHeader header, ReadOnlySpan<byte> connectionId)
    {
        var (at, isVersion2) = (header.NumberOffset, header.Version == QuicHeader.Version2);
        if (QuicSalts.Find(header.Version) is not { } salt || header.Length < at + LongestNumber + BlockLength
            || header.Length > _plain.Length)
        {
            return [];
        }

        Span<byte> initial = stackalloc byte[32], secret = stackalloc byte[32];
        Span<byte> key = stackalloc byte[BlockLength], mask = stackalloc byte[BlockLength], nonce = stackalloc byte[12];
        Hmac(salt, connectionId, initial);
        Expand(initial, "tls13 client in"u8, secret);
        Expand(secret, isVersion2 ? "tls13 quicv2 hp"u8 : "tls13 quic hp"u8, key);
        _headerCipher.SetKey(key);
        _headerCipher.EncryptEcb(packet.Slice(at + LongestNumber, BlockLength), mask, PaddingMode.None);

        var first = (byte)(packet[0] ^ (mask[0] & 15));
        var clear = _plain.AsSpan(0, at + (first & 3) + 1);
        packet[..clear.Length].CopyTo(clear);
        clear[0] = first;
        Expand(secret, isVersion2 ? "tls13 quicv2 iv"u8 : "tls13 quic iv"u8, nonce);
        for (var index = at; index < clear.Length; index++)
        {
            nonce[^(clear.Length - index)] ^= clear[index] ^= mask[1 + index - at];
        }

        Expand(secret, isVersion2 ? "tls13 quicv2 key"u8 : "tls13 quic key"u8, key);
        var sealedFrames = packet[clear.Length..(header.Length - BlockLength)];
        var frames = _plain.AsSpan(clear.Length, sealedFrames.Length);
        using var cipher = new AesGcm(key, BlockLength);
        try
        {
            cipher.Decrypt(nonce, sealedFrames, packet[(header.Length - BlockLength)..header.Length], frames, clear);
            return frames;
        }
        catch (AuthenticationTagMismatchException)
        {
            return [];
        }
    }

    public void Dispose()
    {
        _headerCipher.Dispose();
        _sha256.Dispose();
    }

    // HKDF-Expand-Label of TLS 1.3, with no context and at most one block of output.
    private void Expand(ReadOnlySpan<byte> secret, ReadOnlySpan<byte> label, Span<byte> output) =>
        Hmac(secret, [0, (byte)output.Length, (byte)label.Length, .. label, 0, 1], output);

    // The framework's HKDF sets OpenSSL up anew for each call, which took a tenth of the meter's time. Nothing here is secret.
    private void Hmac(ReadOnlySpan<byte> key, ReadOnlySpan<byte> message, Span<byte> output)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        HashPadded(key, 0x36, message, hash);
        HashPadded(key, 0x5C, hash, hash);
        hash[..output.Length].CopyTo(output);
    }

    private void HashPadded(ReadOnlySpan<byte> key, byte pad, ReadOnlySpan<byte> message, Span<byte> hash)
    {
        const int Block = 64;
        Span<byte> input = stackalloc byte[Block + message.Length];
        input.Fill(pad);
        for (var index = 0; index < key.Length; index++)
        {
            input[index] ^= key[index];
        }

        message.CopyTo(input[Block..]);
        _sha256.AppendData(input);
        _sha256.GetHashAndReset(hash);
    }
}
