using System.Data.Common;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Argus.Head.Platform.Storage;

/// <summary>The database's file or disk is at fault, and not what was asked of it. The message is for the operator.</summary>
internal sealed class DatabaseException(string cause, int code) : DbException(cause, code)
{
    private const string Restore = "argus-head restore FILE --force with your latest backup";

    public bool IsDamage => ErrorCode is SQLITE_CORRUPT or SQLITE_NOTADB;

    public static DatabaseException Damaged(string file, string detail, string? otherwise = null) => new(
        $"{file} is damaged ({detail}); stop the Head and run {Restore}. "
        + (otherwise ?? "If there is no backup, see docs/backup.md"),
        SQLITE_CORRUPT);

    public static DatabaseException Unsound(string file) => Damaged(file, "it fails its integrity check");

    public static DatabaseException Lost(string file, string state) => new(
        $"{file} {state}; put it back, or run {Restore}. To start anew with no history and no accounts, "
        + "move the whole folder away",
        SQLITE_CORRUPT);

    public static DatabaseException Moved(string file) => new(
        $"{file} was deleted, moved or replaced while the Head had it open; put it back, "
        + $"or stop the Head without killing it, and then start it on another copy or run {Restore}",
        SQLITE_READONLY);

    public static DatabaseException LogMoved(string file) => new(
        $"{file} was deleted, moved or replaced while the Head had it open; restart the Head without killing it, "
        + "so that it saves what the log held",
        SQLITE_READONLY);

    public static bool IsDiskFull(Exception error) => error is SqliteException { SqliteErrorCode: SQLITE_FULL };

    /// <summary>As <see cref="From"/>, but it may read the whole file: a garbled row or table fails in any way at all.</summary>
    public static DatabaseException? Diagnose(Exception error, string file)
    {
        try
        {
            return From(error, file)
                ?? (File.Exists(file) && !DatabaseFile.IsSound(file, CancellationToken.None) ? Unsound(file) : null);
        }
        catch (SqliteException second)
        {
            return From(second, file);
        }
    }

    /// <summary>Null if <paramref name="error"/> is not the fault of the file or its disk.</summary>
    public static DatabaseException? From(Exception error, string file)
    {
        var cause = error as DbException ?? error.InnerException;
        if (cause is not SqliteException sqlite)
        {
            return cause as DatabaseException;
        }

        var (folder, code) = (Path.GetDirectoryName(file)!, sqlite.SqliteErrorCode);
        return code switch
        {
            SQLITE_CORRUPT => Damaged(file, "a part of it is missing or unreadable"),
            SQLITE_NOTADB => Damaged(file, "it does not begin as a database does"),
            SQLITE_FULL => new(Disk.Trouble(folder) ?? Disk.Full(folder), code),
            SQLITE_READONLY => new(Disk.Trouble(folder) ?? $"{file} is read-only; check its owner and permissions", code),
            SQLITE_CANTOPEN => new(Disk.Trouble(folder) ?? $"{file} cannot be opened; check its owner and permissions", code),
            SQLITE_IOERR =>
                new(Disk.Trouble(folder) ?? $"{Disk.Name(folder)} failed to read or write {file}; see the system's log", code),
            SQLITE_BUSY => new($"another program keeps {file} locked; stop that program", code),
            _ => null,
        };
    }
}
