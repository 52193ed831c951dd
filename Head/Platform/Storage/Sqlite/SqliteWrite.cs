namespace Argus.Head.Platform.Storage.Sqlite;

internal sealed class SqliteWrite(SqliteSession connection, ReportLog log, ILogger logger) : IWriteTransaction
{
    private List<Action>? _onCommit;
    private Stack<Action>? _onRollback;

    public SqliteSession Session => connection;

    public long LogPosition => log.Position(connection);

    public long Log(LogKind kind, ReadOnlySpan<byte> start, ReadOnlySpan<byte> rest = default) =>
        log.Add(connection, kind, start, rest);

    public void OnCommit(Action action) => (_onCommit ??= []).Add(action);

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
            logger.LogError(
                1013, error, "A step after a {After} failed, so pages may differ from the database until a restart", after);
        }
    }
}
