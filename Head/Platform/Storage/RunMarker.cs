using Argus.Head.Platform.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Platform.Storage;

/// <summary>
/// Says that a Head is serving, or was killed, so that the database is not whole without its log. It is in the database's
/// header, since that file may be all that someone has kept.
/// </summary>
internal static class RunMarker
{
    public static bool IsSet(SqliteSession connection) => connection.Prepare("PRAGMA user_version").ReadInteger() != 0;

    /// <summary>For a command. If it folded the log of a killed Head away, the next start would take that for lost.</summary>
    public static void KeepLogIfSet(SqliteSession connection, bool hadLog)
    {
        if (IsSet(connection) && hadLog)
        {
            connection.KeepLogOnClose();
        }
    }

    public static void Set(SqliteSession connection)
    {
        try
        {
            connection.Execute("PRAGMA user_version = 1");
            connection.Execute("PRAGMA wal_checkpoint(PASSIVE)");
        }
        catch (SqliteException)
        {
            // A full disk must not keep a sound database from opening.
            connection.ResetStatements();
        }
    }

    public static void Clear(SqliteSession connection) => connection.Execute("PRAGMA user_version = 0");

    /// <summary>For a clean stop.</summary>
    public static void ClearOrKeepLog(SqliteSession connection)
    {
        try
        {
            Clear(connection);

            // To close a file that has moved would leave the log, which the next start would mix into whatever is there then.
            connection.Execute("PRAGMA busy_timeout = 0");
            connection.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
        }
        catch (SqliteException)
        {
            connection.KeepLogOnClose();
        }
    }
}
