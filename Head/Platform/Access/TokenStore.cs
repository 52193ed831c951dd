using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Tables;
using Argus.Head.Platform.Text;
using Argus.Head.Platform.Web;

namespace Argus.Head.Platform.Access;

internal sealed record TokenInfo(string Name, Role Role, string? Hosts, DateTimeOffset Created);

/// <summary>Once any process has added or revoked a token, that counts from the next request.</summary>
internal sealed class TokenStore(Database database, AuditLog audit, TimeProvider time)
{
    // Lets people and secret scanners recognise one.
    private const string Prefix = "argus_";

    private readonly TokenCache _recent = new();

    public IReadOnlyList<TokenInfo> List() => [.. database.Query(tables => tables.Set<TokenRow>().ToList())
        .Select(row =>
            new TokenInfo(row.Name, Enum.Parse<Role>(row.Role), row.Hosts, DateTimeOffset.FromUnixTimeMilliseconds(row.Created)))
        .OrderBy(token => token.Name, StringComparer.OrdinalIgnoreCase)];

    public Caller? Identify(string token) => _recent.Identify(token, LookUp);

    /// <summary>Gives the token, which cannot be had again.</summary>
    public async Task<string> AddAsync(Actor actor, string? name, Role role, string? hosts = null)
    {
        var validName = AccountRules.Name(name);
        var filter = HostFilter.Parse(hosts);
        if (role == Role.Admin && filter.IsLimited)
        {
            throw RequestException.Invalid("An admin token cannot be limited to hosts, because it could make itself another.");
        }

        var token = Prefix + Secret.Create();
        await database.WriteAsync(transaction =>
        {
            if (Find(transaction.Sql, validName) is { } taken)
            {
                throw RequestException.Conflict($"There is already a token named '{taken}'.");
            }

            transaction.Sql.Prepare("INSERT INTO Tokens (Name, Role, Hash, Hosts, Created) VALUES (?, ?, ?, ?, ?)")
                .Bind(validName).Bind(role.ToString()).Bind(Secret.Hash(token)).Bind(filter.Globs)
                .Bind(time.GetUtcNow().ToUnixTimeMilliseconds())
                .Execute();
            audit.Record(
                transaction, actor, "token.add", validName, filter.IsLimited ? $"{role.Word()} for {filter.Globs}" : role.Word());
        });
        return token;
    }

    public async Task RevokeAsync(Actor actor, string name)
    {
        await database.WriteAsync(transaction =>
        {
            var stored = Find(transaction.Sql, name)
                ?? throw RequestException.NotFound($"There is no token named '{name.Shortened(80).OneLine()}'.");
            transaction.Sql.Prepare("DELETE FROM Tokens WHERE Name = ?").Bind(stored).Execute();
            audit.Record(transaction, actor, "token.revoke", stored);
        });
        await TokenCache.UntilForgottenAsync();
    }

    // SQLite folds only ASCII case.
    private static string? Find(SqliteSession sql, string name)
    {
        using var rows = sql.Prepare("SELECT Name FROM Tokens");
        while (rows.Step())
        {
            if (AccountRules.IsNamed(name, rows.Text(0)))
            {
                return rows.Text(0);
            }
        }

        return null;
    }

    private Caller? LookUp(string token) => database.Read(sql =>
    {
        using var row = sql.Prepare("SELECT Name, Role, Hosts FROM Tokens WHERE Hash = ?").Bind(Secret.Hash(token));
        return row.Step() ? new Caller(CallerKind.Token, row.Text(0)!, Enum.Parse<Role>(row.Text(1)!), new(row.Text(2))) : null;
    });
}
