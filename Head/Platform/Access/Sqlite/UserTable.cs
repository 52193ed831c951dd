using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Access.Sqlite;

internal static class UserTable
{
    public static List<StoredUser> ReadAll(IReadTransaction sql) => sql
        .Prepare("SELECT Id, Name, Role, PasswordHash, Created FROM Users")
        .ReadAll(row => new StoredUser(row.Integer(0), row.Text(1)!, Enum.Parse<Role>(row.Text(2)!), row.Text(3)!, row.Time(4)));

    public static bool HasAccounts(IReadTransaction sql) =>
        sql.Prepare("SELECT EXISTS (SELECT 1 FROM Users) OR EXISTS (SELECT 1 FROM Tokens)").ReadInteger() == 1;

    public static void Add(IWriteTransaction sql, string name, Role role, string passwordHash, DateTimeOffset now) => sql
        .Prepare("INSERT INTO Users (Name, Role, PasswordHash, Created) VALUES (?, ?, ?, ?)")
        .Bind(name).Bind(role.ToString()).Bind(passwordHash).Bind(now).Execute();

    public static void SetPassword(IWriteTransaction sql, long id, string hash) =>
        sql.Prepare("UPDATE Users SET PasswordHash = ? WHERE Id = ?").Bind(hash).Bind(id).Execute();

    public static void Delete(IWriteTransaction sql, long id) => sql.Prepare("DELETE FROM Users WHERE Id = ?").Bind(id).Execute();

    public static int CountAdmins(IReadTransaction sql) => ReadAll(sql).Count(user => user.Role == Role.Admin);

    // SQLite folds only ASCII case.
    public static StoredUser? Find(IReadTransaction sql, string name) =>
        ReadAll(sql).Find(user => AccountRules.IsNamed(name, user.Name));

    public static StoredUser Named(IReadTransaction sql, string name) =>
        Find(sql, name) ?? throw RequestException.NotFound($"There is no user named '{name.Shortened(80).OneLine()}'.");
}
