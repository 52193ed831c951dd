using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Tests.Platform.Storage;

internal static class EntityQueries
{
    /// <summary>Reads through EF Core, which the Head itself uses only for its schema.</summary>
    public static T Query<T>(this Database database, Func<ArgusDbContext, T> query) => database.Read(transaction =>
    {
        using var context = ((SqliteSession)transaction).CreateContext();
        return query(context);
    });
}
