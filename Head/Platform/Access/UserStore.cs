using Argus.Head.Platform.Access.Sqlite;

namespace Argus.Head.Platform.Access;

internal sealed record UserInfo(string Name, Role Role, DateTimeOffset Created);

internal sealed record StoredUser(long Id, string Name, Role Role, string PasswordHash, DateTimeOffset Created);

internal sealed class UserStore(Database database, IPasswordHasher hasher, AuditLog audit, TimeProvider time)
{
    public bool HasAdmin => database.Read(UserTable.CountAdmins) > 0;

    public IReadOnlyList<UserInfo> List() => [.. database.Read(UserTable.ReadAll)
        .Select(user => new UserInfo(user.Name, user.Role, user.Created))
        .OrderBy(user => user.Name, StringComparer.OrdinalIgnoreCase)];

    public StoredUser? Verify(string name, string password)
    {
        if (database.Read(sql => UserTable.Find(sql, name)) is not { } user)
        {
            // As slow as a wrong password, so that the time taken does not tell which names exist.
            hasher.Hash(password);
            return null;
        }

        return hasher.Matches(user.PasswordHash, password) ? user : null;
    }

    /// <param name="asFirstAdmin">Refuses if there is an admin by the time it is written.</param>
    public Task AddAsync(Actor actor, string? name, Role role, string? password, bool asFirstAdmin = false)
    {
        var validName = AccountRules.Name(name);
        var hash = hasher.Hash(AccountRules.Password(password));
        return database.WriteAsync(transaction =>
        {
            if (asFirstAdmin && UserTable.CountAdmins(transaction) > 0)
            {
                throw RequestException.Conflict("This Head already has an admin.");
            }

            if (UserTable.Find(transaction, validName) is { } taken)
            {
                throw RequestException.Conflict($"There is already a user named '{taken.Name}'.").At("name");
            }

            UserTable.Add(transaction, validName, role, hash, time.GetUtcNow());
            audit.Record(transaction, actor, "user.add", validName, role.Word());
        });
    }

    /// <summary>Also ends the user's sessions.</summary>
    public Task SetPasswordAsync(Actor actor, string name, string? password)
    {
        var hash = hasher.Hash(AccountRules.Password(password));
        return database.WriteAsync(transaction =>
        {
            var user = UserTable.Named(transaction, name);
            UserTable.SetPassword(transaction, user.Id, hash);
            SessionTable.DeleteOfUser(transaction, user.Id);
            audit.Record(transaction, actor, "user.password", user.Name);
        });
    }

    /// <summary>The user's sessions go with the row.</summary>
    public Task RemoveAsync(Actor actor, string name, bool evenLastAdmin = false) => database.WriteAsync(transaction =>
    {
        var user = UserTable.Named(transaction, name);
        if (!evenLastAdmin && user.Role == Role.Admin && UserTable.CountAdmins(transaction) == 1)
        {
            throw RequestException.Conflict($"{user.Name} is the only admin. Add another first.");
        }

        UserTable.Delete(transaction, user.Id);
        audit.Record(transaction, actor, "user.remove", user.Name);
    });
}
