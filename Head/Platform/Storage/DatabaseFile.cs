using Argus.Head.Platform.Storage.Sqlite;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Argus.Head.Platform.Storage;

/// <summary>What can be done to a database without changing it, even while a Head serves from it.</summary>
internal static class DatabaseFile
{
    private const int SmallestPage = 512;

    /// <summary>False only for a folder that has never had a database.</summary>
    /// <exception cref="DatabaseException">It had one, which is gone or empty.</exception>
    public static bool ExistsIn(DataFolder folder)
    {
        // In this order, because another process may be creating the database, and the signs follow it.
        var sign = DataFolderMarker.Sign(folder);
        var file = new FileInfo(folder.DatabaseFile);
        if (!file.Exists)
        {
            return sign is null
                ? false
                : throw DatabaseException.Lost(file.FullName, $"is missing, though {sign} shows that the folder was in use");
        }

        // SQLite would take it for a new database, and delete its log.
        return LengthOf(file.FullName) is var length and < SmallestPage
            ? throw DatabaseException.Lost(
                file.FullName, length == 0 ? "is damaged (it is empty)" : "is damaged (it is cut short)")
            : true;
    }

    /// <summary>The checks that take no time. The file is as <see cref="ExistsIn"/> wants it.</summary>
    /// <exception cref="DatabaseException">It is damaged.</exception>
    public static void RefuseIfCut(string file)
    {
        // Without a log, nothing can fill a page that is only partly there.
        var isBare = LengthOf(file + "-wal") == 0;
        using var connection = OpenReadOnly(file);
        if (isBare && LengthOf(file) % (long)Scalar(connection, "PRAGMA page_size")! != 0)
        {
            throw DatabaseException.Damaged(file, "it is cut short");
        }

        if (SchemaVersions.IsBlank(connection))
        {
            throw DatabaseException.Lost(file, "is damaged (it has none of the Head's tables)");
        }
    }

    /// <exception cref="IOException">It has a migration that this version does not know.</exception>
    public static void RefuseIfNewer(string file)
    {
        using var connection = OpenReadOnly(file);
        if (SchemaVersions.Unknown(connection) is { } unknown)
        {
            throw new IOException(
                $"the database was written by a newer version of Argus (schema {unknown}); install that version, "
                + "or restore an older backup");
        }
    }

    /// <summary>An empty log does not count, since any reader leaves one.</summary>
    public static bool HasLog(string file) => LengthOf(RealPath(file) + "-wal") > 0;

    /// <summary>SQLite keeps the log beside the file that a link leads to.</summary>
    public static string RealPath(string file) => File.ResolveLinkTarget(file, returnFinalTarget: true)?.FullName ?? file;

    /// <summary>About the size of a <see cref="Snapshot"/>.</summary>
    public static long UsedBytes(string file)
    {
        using var connection = OpenReadOnly(file);
        return (long)Scalar(
            connection,
            "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size")!;
    }

    /// <summary>Writes the state of one commit to a new file.</summary>
    public static void Snapshot(string file, string target, CancellationToken cancellation)
    {
        using var connection = OpenReadOnly(file);
        Scalar(connection, $"VACUUM INTO '{target.Replace("'", "''")}'", cancellation);

        // The copy is whole without a log.
        using var copy = new SqliteSession(target);
        RunMarker.Clear(copy);
    }

    /// <summary>Reads the whole file, and holds its tables and indexes to each other.</summary>
    public static bool IsSound(string file, CancellationToken cancellation)
    {
        try
        {
            using var connection = OpenReadOnly(file);
            return !SchemaVersions.IsBlank(connection) && Scalar(connection, "PRAGMA integrity_check(1)", cancellation) is "ok";
        }
        catch (SqliteException error) when (error.SqliteErrorCode is raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB or raw.SQLITE_ERROR)
        {
            return false;
        }
    }

    private static long LengthOf(string path) =>
        new FileInfo(path) is { Exists: true } file
            && (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } real
            ? real.Length
            : 0;

    private static object? Scalar(SqliteConnection connection, string sql, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        using var interruption = cancellation.Register(() => raw.sqlite3_interrupt(connection.Handle));
        using var command = new SqliteCommand(sql, connection);
        try
        {
            return command.ExecuteScalar();
        }
        finally
        {
            // An interrupted statement fails in several ways, and none says anything of the file.
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static SqliteConnection OpenReadOnly(string file)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = file, Pooling = false, Mode = SqliteOpenMode.ReadOnly }.ToString());
        connection.Open();
        return connection;
    }
}
