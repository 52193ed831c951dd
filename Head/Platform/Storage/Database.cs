using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Argus.Head.Platform.Storage.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;

namespace Argus.Head.Platform.Storage;

/// <summary>The Head's one SQLite file: many readers on snapshots, and one writer that commits in groups.</summary>
internal sealed class Database : IDisposable
{
    private const int MaxIdleReaders = 8;
    private const long MaxIdleLogBytes = 64 << 20;

    private readonly string _file;
    private readonly DatabaseHealth _health;
    private readonly SqliteSession _connection;
    private readonly GroupWriter _writer;
    private readonly ConcurrentBag<SqliteSession> _idleReaders = [];
    private bool _isServing;

    private Database(string file, SqliteSession writer, TimeProvider time, ILogger logger, IMeterFactory? meters = null)
    {
        (_file, _connection) = (file, writer);
        _health = new(file, time, logger);
        _writer = new(writer, _health, logger, meters);
        DamagedRows = new(logger);
    }

    public ReportLog Log => _writer.Log;

    public DamagedRows DamagedRows { get; }

    public string FilePath => _file;

    public bool NeedsMigration => Read(connection => ((SqliteSession)connection).NeedsMigration);

    public int QueuedWrites => _writer.QueueLength;

    /// <summary>
    /// Set while writes fail for the sake of the disk or the file. The next commit that stores something clears it.
    /// </summary>
    public StoreFailure? WriteFailure => _health.WriteFailure;

    /// <summary>Lasts a minute past the last failure, since a nearly full disk takes small writes between the large.</summary>
    public StoreFailure? RecentWriteFailure => _health.RecentWriteFailure;

    /// <summary>
    /// Set once any read or write has met a damaged part of the file. It stays, since other commits mend nothing.
    /// </summary>
    public StoreFailure? Damage => _health.Damage;

    /// <summary>Set if the last Head did not stop cleanly, and its log was gone when this one started.</summary>
    public StoreFailure? LostLog { get; private set; }

    /// <summary>Creates the database in a folder that has never had one.</summary>
    /// <exception cref="DatabaseException">It had one, which is gone or empty.</exception>
    public static void Ensure(DataFolder folder)
    {
        folder.Create();
        if (!DatabaseFile.ExistsIn(folder))
        {
            Create(folder);
        }
    }

    /// <summary>Creates or migrates the database.</summary>
    /// <param name="isServing">True for the one Head that serves from the folder, and false for a command.</param>
    /// <exception cref="DatabaseException">It is damaged or gone.</exception>
    public static Database Open(
        DataFolder folder, TimeProvider? time = null, ILogger? logger = null, bool isServing = false,
        IMeterFactory? meters = null)
    {
        (time, logger) = (time ?? TimeProvider.System, logger ?? NullLogger.Instance);
        Ensure(folder);
        Check(folder.DatabaseFile);
        var hadLog = DatabaseFile.HasLog(folder.DatabaseFile);
        DataFolderMarker.Mark(folder);
        var connection = new SqliteSession(folder.DatabaseFile);
        try
        {
            if (connection.NeedsMigration)
            {
                RequireRoomToUpgrade(folder.DatabaseFile);
            }

            connection.Execute("PRAGMA journal_mode = WAL");
            connection.Execute("PRAGMA synchronous = FULL");

            // Many commits rewrite the same pages. With a log of 32 MiB, they are copied into the file far less often.
            connection.Execute("PRAGMA cache_size = -8192");
            connection.Execute("PRAGMA wal_autocheckpoint = 8000");

            // The log grows for as long as a backup reads, and would keep that size.
            connection.Execute($"PRAGMA journal_size_limit = {MaxIdleLogBytes}");
            var lostLog = isServing && !hadLog && RunMarker.IsSet(connection) ? ReportLostLog(folder, time, logger) : null;
            Migrate(connection);
            if (isServing)
            {
                RunMarker.Set(connection);
            }
            else
            {
                RunMarker.KeepLogIfSet(connection, hadLog);
            }

            return new(folder.DatabaseFile, connection, time, logger, meters) { _isServing = isServing, LostLog = lostLog };
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Opens a database that is there, beside a Head that may be running. Nothing is migrated, and every write fails.
    /// </summary>
    public static Database OpenToRead(DataFolder folder)
    {
        Check(folder.DatabaseFile);
        var connection = new SqliteSession(folder.DatabaseFile);
        connection.Execute("PRAGMA query_only = ON");
        RunMarker.KeepLogIfSet(connection, DatabaseFile.HasLog(folder.DatabaseFile));
        return new(folder.DatabaseFile, connection, TimeProvider.System, NullLogger.Instance);
    }

    /// <summary>Rows grow by their new columns, and pages are reused only after the commit that frees them.</summary>
    /// <param name="share">Of the upgrade that is still to be done.</param>
    /// <exception cref="IOException">The disk is too full.</exception>
    public static void RequireRoomToUpgrade(string file, double share = 1)
    {
        try
        {
            var used = DatabaseFile.UsedBytes(file);
            Disk.RequireRoom(Path.GetDirectoryName(file)!, (long)(used * share / 4) + Math.Min(2 * used, MaxIdleLogBytes));
        }
        catch (IOException error)
        {
            throw new IOException($"the database cannot be upgraded, and is left as it is: {error.Message}", error);
        }
    }

    /// <summary>
    /// Null unless an open file was deleted, moved or replaced. Each commit asks this too, and fails for as long as it lasts.
    /// </summary>
    public DatabaseException? FindMove() => _health.FindMove();

    /// <summary>Reads the whole file, and sets <see cref="Damage"/> if it finds any.</summary>
    public void CheckIntegrity(CancellationToken cancellation)
    {
        if (!DatabaseFile.IsSound(_file, cancellation))
        {
            _health.ReadFailed(DatabaseException.Unsound(_file));
        }
    }

    /// <summary>
    /// Runs <paramref name="write"/> on the writer's thread and completes once it is synced to disk. If it throws, it alone
    /// is undone. If its group fails, it is run again. So it must undo its changes to memory in
    /// <see cref="IWriteTransaction.OnRollback"/>.
    /// </summary>
    public Task WriteAsync(Action<IWriteTransaction> write) => WriteAsync(transaction =>
    {
        write(transaction);
        return true;
    });

    /// <inheritdoc cref="WriteAsync(Action{IWriteTransaction})"/>
    /// <param name="mayWait">Lets a busy writer hold it back briefly, so that others share its sync.</param>
    /// <param name="mayRefuse">False makes it cheaper, but if it then throws, its whole group is run again.</param>
    public Task<T> WriteAsync<T>(Func<IWriteTransaction, T> write, bool mayWait = false, bool mayRefuse = true) =>
        _writer.Enqueue(write, mayWait, mayRefuse);

    /// <summary>Everything that <paramref name="read"/> sees belongs to one commit.</summary>
    public T Read<T>(Func<IReadTransaction, T> read)
    {
        SqliteSession? connection = null;
        var reusable = false;
        try
        {
            connection = _idleReaders.TryTake(out var idle) ? idle : OpenReader();
            connection.Execute("BEGIN");
            var result = read(connection);
            connection.Execute("ROLLBACK");
            reusable = _idleReaders.Count < MaxIdleReaders;
            return result;
        }
        catch (InvalidDataException error)
        {
            // SQLite has no checksums, so a garbled value is found only by the code that decodes it.
            throw _health.ReadFailed(DatabaseException.Damaged(_file, error.Message.TrimEnd('.')))!;
        }
        catch (Exception error) when (_health.ReadFailed(error) is { } fault)
        {
            throw fault;
        }
        finally
        {
            if (reusable)
            {
                _idleReaders.Add(connection!);
            }
            else
            {
                connection?.Dispose();
            }
        }
    }

    public void Dispose()
    {
        while (_idleReaders.TryTake(out var reader))
        {
            reader.Dispose();
        }

        _writer.Dispose();
        if (_isServing)
        {
            _isServing = false;
            RunMarker.ClearOrKeepLog(_connection);
        }

        _connection.Dispose();
    }

    // To open the path after a move would read another file, or make an empty one and delete the log.
    private SqliteSession OpenReader() => FindMove() is { } moved ? throw moved : new(_file);

    private static StoreFailure ReportLostLog(DataFolder folder, TimeProvider time, ILogger logger)
    {
        var cause = $"the last run did not stop cleanly and its log {folder.DatabaseFile}-wal is missing, so the latest reports, "
            + "alerts and changes to accounts may be lost; check them, or restore a newer backup";
        logger.LogCritical(1008, "The database may be out of date: {Cause}", cause);
        return new(time.GetUtcNow(), cause);
    }

    /// <summary>The database gets its name only when it is whole, so that an empty one is always damage.</summary>
    private static void Create(DataFolder folder)
    {
        using var held = FileLock.WaitFor(folder.PathOf("create.lock"))
            ?? throw new IOException("another Head is creating its database");
        if (DatabaseFile.ExistsIn(folder))
        {
            return;
        }

        var draft = folder.PathOf("new.db");
        File.Delete(draft);
        using (var connection = new SqliteSession(draft))
        {
            // Takes effect only in a new file. It lets the pages of a trimmed log go back to the file system.
            connection.Execute("PRAGMA auto_vacuum = INCREMENTAL");
            connection.Execute("PRAGMA journal_mode = MEMORY");
            connection.Execute("PRAGMA synchronous = OFF");
            Migrate(connection);
        }

        using (var file = File.OpenWrite(draft))
        {
            file.Flush(flushToDisk: true);
        }

        AtomicFile.Move(draft, folder.DatabaseFile);
    }

    private static void Check(string file)
    {
        WriteAheadLog.Verify(file);

        // A kill during the change to WAL mode leaves a rollback journal, which only a writer can undo.
        if (File.Exists(file + "-journal"))
        {
            using var connection = new SqliteSession(file);
            connection.Execute("PRAGMA schema_version");
        }

        DatabaseFile.RefuseIfCut(file);
        DatabaseFile.RefuseIfNewer(file);
    }

    private static void Migrate(SqliteSession connection)
    {
        if (connection.NeedsMigration)
        {
            using var context = connection.CreateContext();

            // EF's lock is a row, which outlives a Head that was killed while it migrated.
            connection.Execute("DROP TABLE IF EXISTS __EFMigrationsLock");
            context.Database.Migrate();
        }
    }
}
