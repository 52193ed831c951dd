using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Text;
using Argus.Head.Platform.Web;

namespace Argus.Head.Platform.Access;

internal sealed record StoredUser(long Id, string Name, Role Role, string PasswordHash, DateTimeOffset Created);

internal static class UserTable
{
    public static List<StoredUser> ReadAll(SqliteSession sql)
    {
        List<StoredUser> users = [];
        using var rows = sql.Prepare("SELECT Id, Name, Role, PasswordHash, Created FROM Users");
        while (rows.Step())
        {
            users.Add(new(
                rows.Integer(0), rows.Text(1)!, Enum.Parse<Role>(rows.Text(2)!), rows.Text(3)!,
                DateTimeOffset.FromUnixTimeMilliseconds(rows.Integer(4))));
        }

        return users;
    }

    public static int CountAdmins(SqliteSession sql) => ReadAll(sql).Count(user => user.Role == Role.Admin);

    // SQLite folds only ASCII case.
    public static StoredUser? Find(SqliteSession sql, string name) =>
        ReadAll(sql).Find(user => AccountRules.IsNamed(name, user.Name));

    public static StoredUser Named(SqliteSession sql, string name) =>
        Find(sql, name) ?? throw RequestException.NotFound($"There is no user named '{name.Shortened(80).OneLine()}'.");
}
