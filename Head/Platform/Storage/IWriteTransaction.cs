namespace Argus.Head.Platform.Storage;

/// <summary>One write's part of the transaction that it shares with the others of its group.</summary>
internal interface IWriteTransaction : IReadTransaction
{
    /// <summary>Of the latest record in the <see cref="ReportLog"/>, this transaction's included.</summary>
    long LogPosition { get; }

    /// <summary>Adds a record, given in one or two pieces, to the <see cref="ReportLog"/>, and gives its position.</summary>
    long Log(LogKind kind, ReadOnlySpan<byte> start, ReadOnlySpan<byte> rest = default);

    /// <summary>Runs once the group is on disk, before the caller gets its answer. It must be quick.</summary>
    void OnCommit(Action action);

    /// <summary>Undoes a change to state in memory if this write or its group fails; the latest change is undone first.</summary>
    void OnRollback(Action undo);
}
