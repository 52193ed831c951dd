namespace Argus.Head.Storage;

/// <summary>The only thread that writes. Whatever queued up during one synced commit goes into the next.</summary>
internal sealed class GroupWriter : IDisposable
{
    private readonly WriteQueue<Write> _queue = new(TimeProvider.System);
    private readonly SqlConnection _connection;
    private readonly Thread _thread;

    public GroupWriter(SqlConnection connection)
    {
        _connection = connection;
        _thread = new(Run) { Name = "database writer", IsBackground = true };
        _thread.Start();
    }

    public int QueueLength => _queue.Count;

    public Task Enqueue(Action<WriteTransaction> apply, bool mayWait)
    {
        var write = new Write(apply);
        _queue.Add(write, mayWait);
        return write.Task;
    }

    public void Dispose()
    {
        _queue.Close();
        _thread.Join();
        _connection.Dispose();
    }

    private void Run()
    {
        for (var group = _queue.TakeGroup(lastSize: 0); group.Count > 0; group = _queue.TakeGroup(group.Count))
        {
            Commit(group);
        }
    }

    private void Commit(List<Write> group)
    {
        var transaction = new WriteTransaction(_connection);
        try
        {
            _connection.Execute("BEGIN IMMEDIATE");
            group.ForEach(write => write.Apply(transaction));
            _connection.Execute("COMMIT");
        }
        catch (Exception error)
        {
            // SQLite has already rolled back after some errors, a full disk among them.
            if (_connection.InTransaction)
            {
                _connection.Execute("ROLLBACK");
            }

            transaction.RolledBack();
            Fail(group, error);
            return;
        }

        transaction.Committed();
        group.ForEach(write => write.SetResult());
    }

    // One bad write must not cost the others of its group, so each gets a transaction of its own.
    private void Fail(List<Write> group, Exception error)
    {
        if (group is [var only])
        {
            only.SetException(error);
        }
        else
        {
            group.ForEach(write => Commit([write]));
        }
    }

    private sealed class Write(Action<WriteTransaction> apply) : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public Action<WriteTransaction> Apply => apply;
    }
}
