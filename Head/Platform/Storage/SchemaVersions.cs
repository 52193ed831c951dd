using System.Reflection;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Argus.Head.Platform.Storage;

/// <summary>
/// Compares a database's migrations with ours without starting EF Core, which would be a third of the Head's start.
/// </summary>
internal static class SchemaVersions
{
    private static IEnumerable<string> Known => typeof(ArgusDbContext).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Migration)))
        .Select(type => type.GetCustomAttribute<MigrationAttribute>()!.Id);

    public static bool IsBlank(SqliteConnection connection) => !Applied(connection).Any();

    public static bool IsBehind(SqliteConnection connection) => Known.Except(Applied(connection)).Any();

    /// <summary>The last migration that the database has and this version does not know.</summary>
    public static string? Unknown(SqliteConnection connection) => Applied(connection).Except(Known).LastOrDefault();

    private static IEnumerable<string> Applied(SqliteConnection connection)
    {
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT 1 FROM sqlite_master WHERE name = '__EFMigrationsHistory'";
        if (command.ExecuteScalar() is null)
        {
            yield break;
        }

        command.CommandText = "SELECT MigrationId FROM __EFMigrationsHistory ORDER BY 1";
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
            yield return rows.GetString(0);
        }
    }
}
