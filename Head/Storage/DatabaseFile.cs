using Microsoft.Data.Sqlite;

namespace Argus.Head.Storage;

/// <summary>What can be done to a database without changing it, even while a Head serves from it.</summary>
internal static class DatabaseFile
{
    /// <exception cref="IOException">It has a migration that this version does not know.</exception>
    public static void RefuseIfNewer(string file)
    {
        using var connection = OpenReadOnly(file);
        if (SchemaVersions.Unknown(connection) is { } unknown)
        {
            throw new IOException($"the database was written by a newer version of Argus (schema {unknown}); install that version, or restore an older backup");
        }
    }

    /// <summary>Writes the state of one commit to a new file.</summary>
    public static void Snapshot(string file, string target)
    {
        using var connection = OpenReadOnly(file);
        using var command = connection.CreateCommand();
        command.CommandText = "VACUUM INTO $target";
        command.Parameters.AddWithValue("$target", target);
        command.ExecuteNonQuery();
    }

    public static void Verify(string file)
    {
        RefuseIfNewer(file);
        using var connection = OpenReadOnly(file);
        using var command = connection.CreateCommand();
        command.CommandText = "PRAGMA integrity_check(1)";
        if (command.ExecuteScalar() is string verdict and not "ok")
        {
            throw new InvalidDataException($"the database is damaged: {verdict}");
        }
    }

    private static SqliteConnection OpenReadOnly(string file)
    {
        var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file, Pooling = false, Mode = SqliteOpenMode.ReadOnly }.ToString());
        connection.Open();
        return connection;
    }
}
