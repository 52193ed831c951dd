using Microsoft.AspNetCore.Identity;

namespace Argus.Head.Site.Auth;

/// <summary>Hashes in the format of ASP.NET Core Identity, which the stored passwords have. It does not use the name.</summary>
internal sealed class IdentityPasswordHasher : IPasswordHasher
{
    private readonly PasswordHasher<string> _hasher = new();

    public string Hash(string password) => _hasher.HashPassword("", password);

    public bool Matches(string hash, string password) =>
        _hasher.VerifyHashedPassword("", hash, password) != PasswordVerificationResult.Failed;
}
