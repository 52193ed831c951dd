using System.Security.Cryptography;

namespace Argus.Head.Platform.Access;

internal static class Secret
{
    /// <summary>Over 200 random bits, in characters that need no quoting in a URL or a shell.</summary>
    public static string Create() => RandomNumberGenerator.GetString("abcdefghijklmnopqrstuvwxyz0123456789", 40);

    /// <summary>A random secret cannot be guessed, so unlike a password it needs no slow hash.</summary>
    public static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}
