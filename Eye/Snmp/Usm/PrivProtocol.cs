using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace Argus.Eye.Snmp.Usm;

/// <summary>DES-CBC of RFC 3414 or AES-CFB of RFC 3826.</summary>
/// <param name="IsReeder">Whether a short key is extended as Cisco does it, and not as in Blumenthal's draft.</param>
[SuppressMessage("Security", "CA5351", Justification = "Some devices offer nothing but DES.")]
internal sealed record PrivProtocol(string Name, int KeyLength, bool IsReeder = false)
{
    public const int SaltLength = 8;

    private const int AesBlock = 16;

    public static IReadOnlyList<PrivProtocol> All { get; } =
    [
        new("DES", 16), new("AES-128", 16), new("AES-192", 24), new("AES-256", 32),
        new("AES-192-C", 24, IsReeder: true), new("AES-256-C", 32, IsReeder: true),
    ];

    public byte[] Localize(AuthProtocol auth, byte[] masterKey, byte[] engineId)
    {
        var key = auth.Localize(masterKey, engineId);
        while (key.Length < KeyLength)
        {
            key = [.. key, .. IsReeder ? auth.Localize(auth.MasterKey(key), engineId) : auth.Digest(key)];
        }

        return key[..KeyLength];
    }

    /// <param name="header">Supplies the salt and the engine's clock.</param>
    public byte[] Transform(bool encrypt, byte[] key, UsmHeader header, ReadOnlySpan<byte> data)
    {
        if (Name == "DES")
        {
            using var des = DES.Create();
            des.Key = key[..8];
            byte[] start = [.. key[8..].Zip(header.Salt, (a, b) => (byte)(a ^ b))];
            return encrypt ? des.EncryptCbc(data, start, PaddingMode.Zeros) : des.DecryptCbc(data, start, PaddingMode.None);
        }

        byte[] iv = [.. new byte[8], .. header.Salt];
        WriteInt32BigEndian(iv, header.Boots);
        WriteInt32BigEndian(iv.AsSpan(4), header.Time);
        using var aes = Aes.Create();
        aes.Key = key;

        // CFB is a stream, but .NET takes only whole blocks.
        byte[] blocks = [.. data, .. new byte[AesBlock - (data.Length % AesBlock)]];
        var result = encrypt
            ? aes.EncryptCfb(blocks, iv, PaddingMode.None, 128)
            : aes.DecryptCfb(blocks, iv, PaddingMode.None, 128);
        return result[..data.Length];
    }
}
