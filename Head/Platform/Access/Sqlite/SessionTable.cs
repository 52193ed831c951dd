using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Access.Sqlite;

internal static class SessionTable
{
    public static Caller? Find(IReadTransaction sql, string id) => sql
        .Prepare("SELECT Name, Role FROM Sessions JOIN Users ON Users.Id = UserId WHERE Sessions.Id = ?").Bind(id)
        .ReadAll(row => new Caller(CallerKind.User, row.Text(0)!, Enum.Parse<Role>(row.Text(1)!))).FirstOrDefault();

    public static void Add(IWriteTransaction sql, string id, long userId, DateTimeOffset now, int keepAtMost)
    {
        sql.Prepare("INSERT INTO Sessions (Id, UserId, Created) VALUES (?, ?, ?)").Bind(id).Bind(userId).Bind(now).Execute();
        sql.Prepare("""
            DELETE FROM Sessions
            WHERE rowid IN (SELECT rowid FROM Sessions WHERE UserId = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)
            """).Bind(userId).Bind(keepAtMost).Execute();
    }

    public static void Delete(IWriteTransaction sql, string id) =>
        sql.Prepare("DELETE FROM Sessions WHERE Id = ?").Bind(id).Execute();

    public static void DeleteOfUser(IWriteTransaction sql, long userId) =>
        sql.Prepare("DELETE FROM Sessions WHERE UserId = ?").Bind(userId).Execute();
}
