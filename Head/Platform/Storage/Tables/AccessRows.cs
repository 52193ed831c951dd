namespace Argus.Head.Platform.Storage.Tables;

internal sealed record UserRow(
    long Id,
    string Name,
    string Role,
    // In the versioned format of ASP.NET Core's password hasher.
    string PasswordHash,
    // Unix milliseconds.
    long Created);

/// <summary>One signed-in browser. Its cookie is worth nothing once this row is gone.</summary>
internal sealed record SessionRow(
    // Random, so that no cookie can match a later session after a backup is restored.
    string Id,
    long UserId,
    // Unix milliseconds.
    long Created);

internal sealed record TokenRow(
    long Id,
    string Name,
    string Role,
    // SHA-256 of the token's text.
    byte[] Hash,
    // Globs separated by commas; null for every host.
    string? Hosts,
    // Unix milliseconds.
    long Created,
    long? LastUsed);

/// <summary>It opens nothing, and is kept to tell who still offers it. Times are Unix milliseconds.</summary>
internal sealed record RevokedTokenRow(
    // The one that it had in force, which is never given out twice.
    long Id,
    string Name,
    string Role,
    byte[] Hash,
    string? Hosts,
    long Created,
    long? LastUsed,
    long Revoked,
    long? LastRefused,
    string? RefusedFrom);

internal sealed record AuditRow(
    long Id,
    // Unix milliseconds.
    long Time,
    string Actor,
    string? Address,
    string Action,
    string Subject,
    string? Detail);
