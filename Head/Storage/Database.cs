using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;

namespace Argus.Head.Storage;

/// <summary>The Head's one SQLite file: many readers on snapshots, and one writer that commits in groups.</summary>
internal sealed class Database : IDisposable
{
    private const int MaxIdleReaders = 8;

    private readonly string _file;
    private readonly DatabaseHealth _health;
    private readonly GroupWriter _writer;
    private readonly ConcurrentBag<SqlConnection> _idleReaders = [];

    private Database(string file, SqlConnection writer, TimeProvider time, ILogger logger)
    {
        _file = file;
        _health = new(file, time, logger);
        _writer = new(writer, _health, logger);
    }

    public int QueuedWrites => _writer.QueueLength;

    /// <summary>Set while writes fail for the sake of the disk or the file. The next commit that stores something clears it.</summary>
    public StoreFailure? WriteFailure => _health.WriteFailure;

    /// <summary>Set once any read or write has met a damaged part of the file. It stays, since other commits mend nothing.</summary>
    public StoreFailure? Damage => _health.Damage;

    /// <summary>Creates or migrates the database.</summary>
    public static Database Open(DataFolder folder, TimeProvider? time = null, ILogger? logger = null)
    {
        folder.Create();
        if (File.Exists(folder.DatabaseFile) && !File.Exists(folder.DatabaseFile + "-journal"))
        {
            // A rollback journal is left only by a kill during creation, and a reader could not undo it.
            DatabaseFile.RefuseIfNewer(folder.DatabaseFile);
        }

        var connection = new SqlConnection(folder.DatabaseFile);
        try
        {
            // Takes effect only in a new file. It lets the pages of a folded journal go back to the file system.
            connection.Execute("PRAGMA auto_vacuum = INCREMENTAL");
            connection.Execute("PRAGMA journal_mode = WAL");
            connection.Execute("PRAGMA synchronous = FULL");

            // A host's pages are written at each of its reports. With a log of 32 MiB, they are copied into the file far less often.
            connection.Execute("PRAGMA cache_size = -8192");
            connection.Execute("PRAGMA wal_autocheckpoint = 8000");
            if (connection.NeedsMigration)
            {
                using var context = connection.CreateContext();

                // EF's lock is a row, which outlives a Head that was killed while it migrated.
                connection.Execute("DROP TABLE IF EXISTS __EFMigrationsLock");
                context.Database.Migrate();
            }

            return new(folder.DatabaseFile, connection, time ?? TimeProvider.System, logger ?? NullLogger.Instance);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Opens a database that is there, beside a Head that may be running. Nothing is migrated, and every write fails.</summary>
    public static Database OpenToRead(DataFolder folder)
    {
        var connection = new SqlConnection(folder.DatabaseFile);
        connection.Execute("PRAGMA query_only = ON");
        return new(folder.DatabaseFile, connection, TimeProvider.System, NullLogger.Instance);
    }

    /// <summary>
    /// Runs <paramref name="write"/> on the writer's thread and completes once it is synced to disk. If it throws, it alone
    /// is undone. If its group fails, it is run again. So it must undo its changes to memory in <see cref="WriteTransaction.OnRollback"/>.
    /// </summary>
    public Task WriteAsync(Action<WriteTransaction> write) => _writer.Enqueue(write, mayWait: false);

    /// <inheritdoc cref="WriteAsync(Action{WriteTransaction})"/>
    /// <param name="mayWait">Lets a busy writer hold it back for a <see cref="CommitPace.Pause"/>, so that others share its sync.</param>
    public async Task<T> WriteAsync<T>(Func<WriteTransaction, T> write, bool mayWait = false)
    {
        T result = default!;
        await _writer.Enqueue(transaction => result = write(transaction), mayWait);
        return result;
    }

    /// <summary>Everything that <paramref name="read"/> sees belongs to one commit.</summary>
    public T Read<T>(Func<SqlConnection, T> read)
    {
        SqlConnection? connection = null;
        var reusable = false;
        try
        {
            connection = _idleReaders.TryTake(out var idle) ? idle : new SqlConnection(_file);
            connection.Execute("BEGIN");
            var result = read(connection);
            connection.Execute("ROLLBACK");
            reusable = _idleReaders.Count < MaxIdleReaders;
            return result;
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

    /// <summary>Reads through EF Core, without tracking.</summary>
    public T Query<T>(Func<ArgusDbContext, T> query) => Read(connection =>
    {
        using var context = connection.CreateContext();
        context.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return query(context);
    });

    public void Dispose()
    {
        while (_idleReaders.TryTake(out var reader))
        {
            reader.Dispose();
        }

        _writer.Dispose();
    }
}
