namespace Argus.Head.Platform.Storage;

/// <param name="Cause">Names the file or the disk, and says what to do.</param>
internal sealed record StoreFailure(DateTimeOffset Since, string Cause);

/// <summary>What the database's readers and its writer have found wrong with the file or its disk.</summary>
internal sealed class DatabaseHealth(string file, TimeProvider time, ILogger logger)
{
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(1);

    private readonly OpenFile _database = new(file);
    private readonly OpenFile[] _logs = [new(DatabaseFile.RealPath(file) + "-wal"), new(DatabaseFile.RealPath(file) + "-shm")];
    private volatile StoreFailure? _writeFailure;
    private volatile Failed? _last;
    private StoreFailure? _damage;

    public StoreFailure? WriteFailure => _writeFailure;

    public StoreFailure? RecentWriteFailure =>
        _last is { } last && (_writeFailure is not null || time.GetElapsedTime(last.At) < Memory) ? last.Failure : null;

    public StoreFailure? Damage => Volatile.Read(ref _damage);

    /// <summary>Null while the open files are those at their paths. Otherwise it counts as a failed write.</summary>
    public DatabaseException? FindMove()
    {
        var fault = _database.HasMoved
            ? DatabaseException.Moved(file)
            : _logs.Where(log => log.HasMoved).Select(log => DatabaseException.LogMoved(log.Path)).FirstOrDefault();
        if (fault is not null)
        {
            WriteFailed(fault);
        }

        return fault;
    }

    /// <returns>The error in plain words; null if neither the file nor its disk is at fault.</returns>
    public DatabaseException? ReadFailed(Exception error)
    {
        var fault = DatabaseException.From(error, file);
        if (fault is { IsDamage: true }
            && Interlocked.CompareExchange(ref _damage, new(time.GetUtcNow(), fault.Message), null) is null)
        {
            logger.LogCritical(1010, "{Cause}", fault.Message);
        }

        return fault;
    }

    /// <returns>What to give the caller of the write.</returns>
    public Exception WriteFailed(Exception error)
    {
        if (ReadFailed(error) is not { } fault)
        {
            return error;
        }

        if (_writeFailure?.Cause != fault.Message && !fault.IsDamage)
        {
            logger.LogError(1011, "The database cannot be written: {Cause}", fault.Message);
        }

        _last = new(new(RecentWriteFailure?.Since ?? time.GetUtcNow(), fault.Message), time.GetTimestamp());
        _writeFailure = new(_writeFailure?.Since ?? time.GetUtcNow(), fault.Message);
        return fault;
    }

    public void Wrote() => _writeFailure = null;

    private sealed record Failed(StoreFailure Failure, long At);
}
