using System.Diagnostics.Metrics;
using Argus.Head.Platform.Metrics;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Storage;

/// <summary>The only thread that writes. Whatever queued up during one synced commit goes into the next.</summary>
internal sealed class GroupWriter : IDisposable
{
    private readonly WriteQueue<Write> _queue = new(patience: TimeSpan.FromMilliseconds(50));
    private readonly SqliteSession _connection;
    private readonly DatabaseHealth _health;
    private readonly ILogger _logger;
    private readonly Histogram<double>? _commitTime;
    private readonly Thread _thread;

    public GroupWriter(SqliteSession connection, DatabaseHealth health, ILogger logger, IMeterFactory? meters)
    {
        _commitTime = meters?.Durations("argus_commit_duration_seconds", "Time to apply a group of writes and sync it to disk.");
        (_connection, _health, _logger) = (connection, health, logger);
        _thread = new(Run) { Name = "database writer", IsBackground = true };
        _thread.Start();
    }

    public int QueueLength => _queue.Count;

    public ReportLog Log { get; } = new();

    public Task<T> Enqueue<T>(Func<IWriteTransaction, T> apply, bool mayWait, bool mayRefuse)
    {
        var write = new Write<T>(apply, mayRefuse);
        _queue.Add(write, mayWait);
        return write.Task;
    }

    public void Dispose()
    {
        _queue.Close();
        _thread.Join();
    }

    private void Run()
    {
        for (var group = _queue.TakeGroup(); group.Count > 0; group = _queue.TakeGroup())
        {
            using var timing = _commitTime?.Time();
            Commit(group);
        }
    }

    private void Commit(List<Write> group)
    {
        try
        {
            RollBack();
            if (_health.FindMove() is { } moved)
            {
                throw moved;
            }

            _connection.Execute("BEGIN IMMEDIATE");
        }
        catch (Exception error)
        {
            var cause = _health.WriteFailed(error);
            group.ForEach(write => write.End(cause));
            return;
        }

        var parts = group.ConvertAll(_ => new SqliteWrite(_connection, Log, _logger));
        var errors = new Exception?[group.Count];
        var hasWritten = false;
        try
        {
            for (var i = 0; i < group.Count; i++)
            {
                var before = _connection.TotalChanges;
                errors[i] = Apply(group[i], parts[i], isAlone: group.Count == 1);
                hasWritten |= errors[i] is null && _connection.TotalChanges != before;
            }

            hasWritten |= Log.Mark().Records > 0;
            Log.Write(_connection);
            _connection.Execute("COMMIT");
        }
        catch (Exception error)
        {
            RollBack();
            Log.RollBackTo(default);
            parts.Reverse();
            parts.ForEach(part => part.RolledBack());
            Fail(group, error);
            return;
        }

        // A commit that changes nothing succeeds on a full disk too.
        if (hasWritten)
        {
            _health.Wrote();
        }

        parts.ForEach(part => part.Committed());
        Log.Committed();
        for (var i = 0; i < group.Count; i++)
        {
            group[i].End(errors[i]);
        }
    }

    /// <returns>The error of a write that was undone without harm to the others.</returns>
    private Exception? Apply(Write write, SqliteWrite part, bool isAlone)
    {
        // A savepoint copies each page that its write changes.
        if (isAlone || !write.MayRefuse)
        {
            write.Apply(part);
            return null;
        }

        Exception? failure = null;
        var logged = Log.Mark();
        _connection.Execute("SAVEPOINT write");
        try
        {
            write.Apply(part);
        }
        catch (Exception error) when (_connection.InTransaction && DatabaseException.From(error, _connection.File) is null)
        {
            _connection.ResetStatements();
            _connection.Execute("ROLLBACK TO write");
            Log.RollBackTo(logged);
            part.RolledBack();
            failure = error;
        }

        _connection.Execute("RELEASE write");
        return failure;
    }

    private void RollBack()
    {
        try
        {
            // SQLite has already rolled back after some errors, a full disk among them.
            if (_connection.InTransaction)
            {
                _connection.Execute("ROLLBACK");
            }
        }
        catch (Exception error)
        {
            _logger.LogError(1012, error, "A transaction could not be rolled back; that is tried again before the next write");
        }
    }

    // The disk may have room for a small write, or the damage be in one host's rows, so each write gets a try of its own.
    private void Fail(List<Write> group, Exception error)
    {
        _connection.ResetStatements();
        if (group is [var only])
        {
            only.End(_health.WriteFailed(error));
        }
        else
        {
            group.ForEach(write => Commit([write]));
        }
    }

    private abstract class Write(bool mayRefuse)
    {
        public bool MayRefuse => mayRefuse;

        public abstract void Apply(IWriteTransaction transaction);

        public abstract void End(Exception? error);
    }

    private sealed class Write<T>(Func<IWriteTransaction, T> apply, bool mayRefuse) : Write(mayRefuse)
    {
        private readonly TaskCompletionSource<T> _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private T _result = default!;

        public Task<T> Task => _done.Task;

        public override void Apply(IWriteTransaction transaction) => _result = apply(transaction);

        public override void End(Exception? error) =>
            _ = error is null ? _done.TrySetResult(_result) : _done.TrySetException(error);
    }
}
