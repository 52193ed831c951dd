using Argus.Head.Platform.Access.Sqlite;

namespace Argus.Head.Platform.Access;

internal sealed record TokenInfo(
    long Id, string Name, Role Role, string? Hosts, DateTimeOffset Created, DateTimeOffset? LastUsed, DateTimeOffset? Revoked);

/// <summary>Once any process has added or revoked a token, that counts from the next request.</summary>
internal sealed class TokenStore(Database database, AuditLog audit, TimeProvider time)
{
    // Lets people and secret scanners recognise one.
    private const string Prefix = "argus_";

    private const int MaxRevoked = 1000;

    // A revocation is committed with its entry in the audit log.
    private readonly TokenCache _recent = new(() => database.Read(AuditTable.LastId));

    public IReadOnlyList<TokenInfo> List() =>
        [.. database.Read(TokenTable.ReadAll).OrderBy(token => token.Name, StringComparer.OrdinalIgnoreCase)];

    public IReadOnlyList<TokenInfo> ListRevoked() => database.Read(TokenTable.ReadRevoked);

    public Caller? Identify(string token) => _recent.Identify(token, LookUp);

    /// <summary>Gives the token, which cannot be had again.</summary>
    public async Task<string> AddAsync(Actor actor, string? name, Role role, string? hosts = null)
    {
        var validName = AccountRules.Name(name);
        var filter = HostFilter.Parse(hosts);
        if (role == Role.Admin && filter.IsLimited)
        {
            throw RequestException.Invalid("An admin token cannot be limited to hosts, because it could make itself another.")
                .At("hosts");
        }

        var token = Prefix + Secret.Create();
        await database.WriteAsync(transaction =>
        {
            if (TokenTable.FindName(transaction, validName) is { } taken)
            {
                throw RequestException.Conflict($"There is already a token named '{taken}'.").At("name");
            }

            TokenTable.Add(transaction, validName, role, filter, time.GetUtcNow(), token);
            audit.Record(
                transaction, actor, "token.add", validName, filter.IsLimited ? $"{role.Word()} for {filter.Globs}" : role.Word());
        });
        return token;
    }

    public async Task RevokeAsync(Actor actor, string name)
    {
        await database.WriteAsync(transaction =>
        {
            var stored = TokenTable.FindName(transaction, name)
                ?? throw RequestException.NotFound($"There is no token named '{name.Shortened(80).OneLine()}'.");
            TokenTable.Revoke(transaction, stored, time.GetUtcNow(), MaxRevoked);
            audit.Record(transaction, actor, "token.revoke", stored);
        });
        await TokenCache.WaitForExpiryAsync();
    }

    private Caller? LookUp(string token) => database.Read(sql => TokenTable.Identify(sql, token));
}
