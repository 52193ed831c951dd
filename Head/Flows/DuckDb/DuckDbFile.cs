using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using DuckDB.NET.Data;
using DuckDB.NET.Native;

namespace Argus.Head.Flows.DuckDb;

/// <summary>Keeps the database open within its limits, and reopens it after a fatal failure.</summary>
internal sealed class DuckDbFile(StoreFolder folder, Func<FlowSettings> settings) : IDisposable
{
    private readonly Lock _state = new();
    private DuckDbSession? _mainSession;
    private OpenFile? _database;
    private OpenFile? _log;
    private string? _limits;
    private string? _failure;
    private int _users;
    private bool _isDisposed;

    /// <summary>Does the work on a thread of its own, and turns the database's errors into ones for the user.</summary>
    public Task<T> UseAsync<T>(Func<DuckDbSession, Task<T>> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => UseHereAsync(work, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .Unwrap();

    /// <summary>For the one writer. If the log was taken away, what it held is first saved from memory.</summary>
    public Task<bool> WriteAsync(Func<DuckDbSession, Task<bool>> write) => UseAsync(
        async session =>
        {
            if (_log is { HasMoved: true } && !TryCheckpoint(session))
            {
                throw new IOException($"{_log.Path} was deleted, moved or replaced; it is made anew once the backup has ended");
            }

            try
            {
                return await write(session);
            }
            finally
            {
                // Each checkpoint ends a log, and the next write begins another.
                _log = folder.LogBytes > 0 ? new(folder.Database + ".wal") : null;
            }
        },
        CancellationToken.None);

    /// <summary>Moves the log into the database. False if a backup is copying them.</summary>
    public bool TryCheckpoint(DuckDbSession session)
    {
        using var held = folder.TryLock();
        if (held is not null)
        {
            session.Execute("CHECKPOINT");
        }

        return held is not null;
    }

    public void Dispose()
    {
        lock (_state)
        {
            _isDisposed = true;
            Close();
        }
    }

    private async Task<T> UseHereAsync<T>(Func<DuckDbSession, Task<T>> work, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _users);
        try
        {
            using var session = Connect(cancellation);
            return await work(session);
        }
        catch (DuckDBException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(error);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or InvalidOperationException
                or DllNotFoundException)
        {
            throw new FlowStoreException(
                $"the flow store failed: {Disk.Explain(error, folder.Folder.Path) ?? error.Message}", error);
        }
        finally
        {
            Interlocked.Decrement(ref _users);
        }
    }

    private FlowStoreException Explain(DuckDBException error)
    {
        var cause = error.Message switch
        {
            var text when text.Contains("No space left") => Disk.Full(folder.Folder.Path),
            _ when StoreCheck.IsDamage(error) => folder.Damaged(StoreCheck.FileOf(error)).Message,
            var text => text.Split('\n')[0],
        };
        if (error.ErrorType is DuckDBErrorType.Fatal or DuckDBErrorType.Internal or DuckDBErrorType.Io
            || error.Message.Contains("invalidated"))
        {
            lock (_state)
            {
                _failure ??= cause;
            }
        }

        return error.ErrorType == DuckDBErrorType.OutOfMemory
            ? new($"the flow store needs more than its <max-memory> of {ByteSizes.Describe(settings().MaxMemoryBytes)} for "
                + "this; ask for less time or fewer keys, or raise it", error)
            : new($"the flow store failed: {cause}", error);
    }

    private DuckDbSession Connect(CancellationToken cancellation)
    {
        lock (_state)
        {
            if (_isDisposed)
            {
                throw new FlowStoreException("the flow store is closed");
            }

            if (_database is { HasMoved: true })
            {
                throw new IOException(
                    $"{folder.Database} was deleted, moved or replaced while the Head had it open; "
                    + "put it back, or restart the Head");
            }

            if (_failure is not null)
            {
                // DuckDB lets go of the file only with its last connection.
                if (Volatile.Read(ref _users) > 1)
                {
                    throw new FlowStoreException($"the flow store is recovering from a failure: {_failure}");
                }

                Close();
            }

            _mainSession ??= Open();
            var now = settings();
            var limits = $"SET memory_limit = '{now.MaxMemoryBytes}B'; SET threads = {now.Threads}; "
                + $"SET max_temp_directory_size = '{now.MaxBytes / 4}B'";
            if (limits != _limits)
            {
                _mainSession.Execute(limits);
                _limits = limits;
            }

            return new(ConnectionString(folder.Database), cancellation);
        }
    }

    private DuckDbSession Open()
    {
        folder.Folder.Create();
        if (!folder.Exists)
        {
            Create();
        }

        folder.Check();
        using var held = folder.TryLock() ?? throw new FlowStoreException("the flow store will open when a backup has copied it");
        var session = new DuckDbSession(ConnectionString(folder.Database), CancellationToken.None);
        try
        {
            // Checkpoints are ours to make, so that none runs while a backup copies the files.
            session.Execute(
                "SET wal_autocheckpoint = '1000TB'; PRAGMA disable_checkpoint_on_shutdown; SET enable_external_access = false");
            Migrate(session);
            _database = new(folder.Database);
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    /// <summary>The format is raised first, so that an older Head refuses the store wherever this is cut short.</summary>
    private void Migrate(DuckDbSession session)
    {
        if (folder.ReadFormat() < StoreFolder.Format)
        {
            folder.WriteFormat();
        }

        DuckDbSchema.Complete(session);
    }

    /// <summary>The database gets its name only when it is whole.</summary>
    private void Create()
    {
        var draft = folder.Draft;
        Array.ForEach(
            [folder.Folder.PathOf(StoreFolder.FormatName), draft, draft + ".wal", folder.Database + ".wal"], File.Delete);
        using (var session = new DuckDbSession(ConnectionString(draft), CancellationToken.None))
        {
            DuckDbSchema.Complete(session);
            session.Execute("CHECKPOINT");
        }

        folder.WriteFormat();
        AtomicFile.Move(draft, folder.Database);
    }

    private string ConnectionString(string file) =>
        DuckDbSession.Settings(file, settings().MaxMemoryBytes, settings().Threads).ConnectionString;

    private void Close()
    {
        _mainSession?.Dispose();
        (_mainSession, _database, _limits, _failure) = (null, null, null, null);
    }
}
