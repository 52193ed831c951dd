namespace Argus.Head.Platform.Storage;

/// <summary>One write's part of the transaction that it shares with the others of its group.</summary>
internal sealed class WriteTransaction(SqliteSession connection, ILogger logger)
{
    private List<Action>? _onCommit;
    private Stack<Action>? _onRollback;

    public SqliteSession Sql => connection;

    /// <summary>Runs once the group is on disk and before anyone is told so. It must be quick.</summary>
    public void OnCommit(Action action) => (_onCommit ??= []).Add(action);

    /// <summary>Undoes a change to state in memory if this write or its group fails; the latest change is undone first.</summary>
    public void OnRollback(Action undo) => (_onRollback ??= []).Push(undo);

    internal void Committed() => _onCommit?.ForEach(action => Guarded(action, "commit"));

    internal void RolledBack()
    {
        _onCommit = null;
        while (_onRollback?.TryPop(out var undo) == true)
        {
            Guarded(undo, "rollback");
        }
    }

    private void Guarded(Action action, string after)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            logger.LogError(error, "A step after a {After} failed, so pages may differ from the database until a restart", after);
        }
    }
}
