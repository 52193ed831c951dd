using System.Security.Cryptography;

namespace Argus.Eye.Snmp.Usm;

/// <summary>An authentication protocol of RFC 3414 or RFC 7860, and its way from a password to a key.</summary>
internal sealed record AuthProtocol(string Name, HashAlgorithmName Hash, int SignatureLength)
{
    private const int StretchedLength = 1 << 20;

    public static IReadOnlyList<AuthProtocol> All { get; } =
    [
        new("MD5", HashAlgorithmName.MD5, 12),
        new("SHA-1", HashAlgorithmName.SHA1, 12),
        new("SHA-256", HashAlgorithmName.SHA256, 24),
        new("SHA-384", HashAlgorithmName.SHA384, 32),
        new("SHA-512", HashAlgorithmName.SHA512, 48),
    ];

    public byte[] Digest(ReadOnlySpan<byte> data) => CryptographicOperations.HashData(Hash, data);

    public byte[] MasterKey(byte[] password)
    {
        using var hash = IncrementalHash.CreateHash(Hash);
        byte[] block = [.. Enumerable.Repeat(password, (4096 / password.Length) + 1).SelectMany(copy => copy)];
        for (var left = StretchedLength; left > 0; left -= block.Length)
        {
            hash.AppendData(block, 0, Math.Min(left, block.Length));
        }

        return hash.GetHashAndReset();
    }

    public byte[] Localize(byte[] masterKey, byte[] engineId) => Digest([.. masterKey, .. engineId, .. masterKey]);

    public byte[] Sign(byte[] key, byte[] message) => CryptographicOperations.HmacData(Hash, key, message)[..SignatureLength];
}
