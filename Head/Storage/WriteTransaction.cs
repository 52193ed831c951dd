namespace Argus.Head.Storage;

/// <summary>The transaction that a write shares with the others of its group.</summary>
internal sealed class WriteTransaction(SqlConnection connection)
{
    private readonly List<Action> _onCommit = [];
    private readonly Stack<Action> _onRollback = [];

    public SqlConnection Sql => connection;

    /// <summary>Runs once the group is on disk and before anyone is told so. It must be quick.</summary>
    public void OnCommit(Action action) => _onCommit.Add(action);

    /// <summary>Undoes a change to state in memory if the group fails; the latest change is undone first.</summary>
    public void OnRollback(Action undo) => _onRollback.Push(undo);

    internal void Committed() => _onCommit.ForEach(action => action());

    internal void RolledBack()
    {
        while (_onRollback.TryPop(out var undo))
        {
            undo();
        }
    }
}
