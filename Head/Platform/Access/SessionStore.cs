using System.Net;
using Argus.Head.Platform.Access.Sqlite;

namespace Argus.Head.Platform.Access;

/// <summary>Signed-in browsers. A cookie names a row, so deleting the row ends the session wherever the cookie is.</summary>
internal sealed class SessionStore(Database database, AuditLog audit, TimeProvider time)
{
    private const int MaxPerUser = 100;

    public Caller? Identify(string id) => database.Read(sql => SessionTable.Find(sql, id));

    /// <returns>The new session's id; null if the account has changed since its password was verified.</returns>
    public Task<string?> StartAsync(StoredUser user, IPAddress? address) => database.WriteAsync(transaction =>
    {
        if (UserTable.Find(transaction, user.Name) != user)
        {
            return null;
        }

        var id = Secret.Create();
        SessionTable.Add(transaction, id, user.Id, time.GetUtcNow(), MaxPerUser);
        audit.Record(transaction, new(user.Name, address?.ToString()), "user.sign-in", user.Name);
        return id;
    });

    public Task EndAsync(string id) => database.WriteAsync(transaction => SessionTable.Delete(transaction, id));
}
