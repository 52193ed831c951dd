using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Access.Sqlite;

internal static class TokenTable
{
    public static List<TokenInfo> ReadAll(IReadTransaction sql) => sql.Prepare("SELECT Name, Role, Hosts, Created FROM Tokens")
        .ReadAll(row => new TokenInfo(row.Text(0)!, Enum.Parse<Role>(row.Text(1)!), row.Text(2), row.Time(3)));

    // SQLite folds only ASCII case.
    public static string? FindName(IReadTransaction sql, string name) =>
        sql.Prepare("SELECT Name FROM Tokens").ReadAll(row => row.Text(0)).Find(stored => AccountRules.IsNamed(name, stored));

    public static Caller? Identify(IReadTransaction sql, string token) => sql
        .Prepare("SELECT Name, Role, Hosts FROM Tokens WHERE Hash = ?").Bind(Secret.Hash(token))
        .ReadAll(row => new Caller(CallerKind.Token, row.Text(0)!, Enum.Parse<Role>(row.Text(1)!), new(row.Text(2))))
        .FirstOrDefault();

    public static void Add(IWriteTransaction sql, TokenInfo info, string token) => sql
        .Prepare("INSERT INTO Tokens (Name, Role, Hash, Hosts, Created) VALUES (?, ?, ?, ?, ?)")
        .Bind(info.Name).Bind(info.Role.ToString()).Bind(Secret.Hash(token)).Bind(info.Hosts).Bind(info.Created).Execute();

    public static void Delete(IWriteTransaction sql, string name) =>
        sql.Prepare("DELETE FROM Tokens WHERE Name = ?").Bind(name).Execute();
}
