using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.DuckDb;

/// <summary>The embedded store. It has one writer at a time, and queries read a snapshot beside it.</summary>
internal sealed class DuckDbFlowStore(
    StoreFolder folder, Func<FlowSettings> settings, TimeProvider time, Func<bool>? isClockInDoubt)
    : IFlowStore
{
    /// <summary>Queries share the memory cap with the writer, so the others wait.</summary>
    private const int QueriesAtOnce = 2;

    private const long MaxLogBytes = 128 << 20;

    private readonly DuckDbFile _file = new(folder, settings);
    private readonly AsyncSemaphore _writing = new(1);
    private readonly AsyncSemaphore _queries = new(QueriesAtOnce);

    public static async Task<IFlowStore> OpenAsync(
        StoreFolder folder, Func<FlowSettings> settings, TimeProvider time, CancellationToken cancellation,
        Func<bool>? isClockInDoubt = null)
    {
        var store = new DuckDbFlowStore(folder, settings, time, isClockInDoubt);
        try
        {
            await store._file.UseAsync(session => Task.FromResult(session.RolledUpUntil), cancellation);
            return store;
        }
        catch
        {
            store._file.Dispose();
            throw;
        }
    }

    public Task<bool> AddAsync(FlowBatch batch, CancellationToken cancellation) => WriteAsync(
        async session =>
        {
            if (session.Number($"SELECT count(*) FROM batches WHERE id = '{batch.Id}'") > 0)
            {
                return false;
            }

            // Before the batch, so that a failure here refuses it; and here, so that no rate of flows outruns the size cap.
            if (folder.LogBytes > Math.Min(MaxLogBytes, settings().MaxBytes / 8))
            {
                while (await ShrinkAsync(session, time.GetUtcNow()))
                {
                }
            }

            session.Execute($"BEGIN; INSERT INTO batches VALUES ('{batch.Id}', {time.GetUtcNow().ToUnixTimeMilliseconds()})");
            RecordAppender.Append(session, batch);
            session.Execute("COMMIT");
            return true;
        },
        cancellation);

    public async Task<T> QueryAsync<T>(Func<ISqlSession, Task<T>> ask, CancellationToken cancellation)
    {
        var limit = settings().QueryTimeout;
        using var timeout = new CancellationTokenSource(limit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timeout.Token);
        try
        {
            return await _queries.RunAsync(() => _file.UseAsync(OnSnapshot, either.Token), either.Token);
        }
        catch (OperationCanceledException) when (timeout.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new FlowStoreException($"the question took longer than the <query-timeout> of {Durations.Describe(limit)}; "
                + "ask for less time, or raise it");
        }

        Task<T> OnSnapshot(DuckDbSession session)
        {
            session.Execute("BEGIN TRANSACTION READ ONLY");
            return ask(session);
        }
    }

    public async Task MaintainAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        Task<bool> ByAge(DuckDbSession session)
        {
            var retention = new Retention(session, settings());
            retention.DeleteExpired(now);
            return retention.StepByAgeAsync(now);
        }

        while (await WriteAsync(ByAge, cancellation) || await WriteAsync(session => ShrinkAsync(session, now), cancellation))
        {
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await WriteAsync(session => Task.FromResult(_file.TryCheckpoint(session)), CancellationToken.None);
        }
        catch (FlowStoreException)
        {
            // Everything is in the log, which the next start reads.
        }

        _file.Dispose();
    }

    private async Task<bool> ShrinkAsync(DuckDbSession session, DateTimeOffset now) =>
        _file.TryCheckpoint(session)
        && await new Retention(session, settings()).StepBySizeAsync(isClockInDoubt?.Invoke() == true ? null : now);

    /// <summary>A write that has begun is not interrupted, since DuckDB does not survive that in a checkpoint.</summary>
    private Task<bool> WriteAsync(Func<DuckDbSession, Task<bool>> write, CancellationToken cancellation) =>
        _writing.RunAsync(() => _file.WriteAsync(write), cancellation);
}
