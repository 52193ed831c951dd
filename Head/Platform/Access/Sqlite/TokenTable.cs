using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Access.Sqlite;

internal static class TokenTable
{
    private const string Columns = "Id, Name, Role, Hosts, Created, LastUsed";

    public static List<TokenInfo> ReadAll(IReadTransaction sql) =>
        sql.Prepare($"SELECT {Columns}, NULL FROM Tokens").ReadAll(Read);

    public static List<TokenInfo> ReadRevoked(IReadTransaction sql) =>
        sql.Prepare($"SELECT {Columns}, Revoked FROM RevokedTokens").ReadAll(Read);

    public static List<KeyValuePair<long, TokenRefusal>> ReadRefusals(IReadTransaction sql) => sql
        .Prepare("SELECT Id, Name, LastRefused, RefusedFrom FROM RevokedTokens WHERE LastRefused IS NOT NULL")
        .ReadAll(row => KeyValuePair.Create(row.Integer(0), new TokenRefusal(row.Text(1)!, row.Time(2), row.Text(3))));

    // SQLite folds only ASCII case.
    public static string? FindName(IReadTransaction sql, string name) =>
        sql.Prepare("SELECT Name FROM Tokens").ReadAll(row => row.Text(0)).Find(stored => AccountRules.IsNamed(name, stored));

    public static Caller? Identify(IReadTransaction sql, string token) => sql
        .Prepare("SELECT Name, Role, Hosts, Id FROM Tokens WHERE Hash = ?").Bind(Secret.Hash(token))
        .ReadAll(row =>
            new Caller(CallerKind.Token, row.Text(0)!, Enum.Parse<Role>(row.Text(1)!), new(row.Text(2)), row.Integer(3)))
        .FirstOrDefault();

    public static (long Id, string Name)? FindRevoked(IReadTransaction sql, string token) => sql
        .Prepare("SELECT Id, Name FROM RevokedTokens WHERE Hash = ?").Bind(Secret.Hash(token))
        .ReadAll(row => (row.Integer(0), row.Text(1)!)) is [var found] ? found : null;

    public static void Add(
        IWriteTransaction sql, string name, Role role, HostFilter hosts, DateTimeOffset now, string token) => sql
        .Prepare("INSERT INTO Tokens (Name, Role, Hash, Hosts, Created) VALUES (?, ?, ?, ?, ?)")
        .Bind(name).Bind(role.ToString()).Bind(Secret.Hash(token)).Bind(hosts.Globs).Bind(now).Execute();

    /// <param name="kept">How many revoked tokens stay known.</param>
    public static void Revoke(IWriteTransaction sql, string name, DateTimeOffset now, int kept)
    {
        sql.Prepare($"INSERT INTO RevokedTokens ({Columns}, Hash, Revoked) SELECT {Columns}, Hash, ? FROM Tokens WHERE Name = ?")
            .Bind(now).Bind(name).Execute();
        sql.Prepare("DELETE FROM Tokens WHERE Name = ?").Bind(name).Execute();
        sql.Prepare("DELETE FROM RevokedTokens WHERE Id IN "
            + "(SELECT Id FROM RevokedTokens ORDER BY coalesce(LastRefused, Revoked) DESC LIMIT -1 OFFSET ?)")
            .Bind(kept).Execute();
    }

    public static void SaveActivity(IWriteTransaction sql, long id, DateTimeOffset? used, TokenRefusal? refusal)
    {
        sql.Prepare("UPDATE Tokens SET LastUsed = coalesce(?, LastUsed) WHERE Id = ?").Bind(used).Bind(id).Execute();
        sql.Prepare("UPDATE RevokedTokens SET LastUsed = coalesce(?, LastUsed), LastRefused = ?, RefusedFrom = ? WHERE Id = ?")
            .Bind(used).Bind(refusal?.Time).Bind(refusal?.Address).Bind(id).Execute();
    }

    private static TokenInfo Read(SqliteStatement row) => new(
        row.Integer(0), row.Text(1)!, Enum.Parse<Role>(row.Text(2)!), row.Text(3), row.Time(4), row.TimeOrNull(5),
        row.TimeOrNull(6));
}
