using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>
/// Flows on one ClickHouse server or a cluster, which only this Head writes to. Nothing connects before the first use.
/// </summary>
internal sealed class ClickHouseFlowStore : IFlowStore
{
    private const int QueriesAtOnce = 16;
    private const int BatchesAtOnce = 8;

    private readonly Shards _shards;
    private readonly Func<FlowSettings> _settings;
    private readonly Func<bool> _isClockInDoubt;
    private readonly BatchWriter _writer;
    private readonly DayRollUp _rollUp;
    private readonly ServerSetup _setup;
    private readonly AsyncReaderWriterLock _queries = new(QueriesAtOnce);
    private readonly AsyncReaderWriterLock _maintenance = new(1);

    // A batch always takes the same lock, so that a second copy of it waits for the first.
    private readonly AsyncReaderWriterLock[] _batchLocks =
        [.. Enumerable.Range(0, BatchesAtOnce).Select(_ => new AsyncReaderWriterLock(1))];
    private volatile Move? _move;

    public ClickHouseFlowStore(
        ClickHouseSettings server, Func<FlowSettings> settings, TimeProvider time, Func<bool>? isClockInDoubt = null)
    {
        (_shards, _settings, _isClockInDoubt) = (new(server), settings, isClockInDoubt ?? (() => false));
        var ledger = new BatchLedger(_shards, time);
        (_writer, _rollUp) = (new(_shards, ledger), new(_shards, ledger));
        _setup = new(_shards, _rollUp);
    }

    public async Task<bool> AddAsync(FlowBatch batch, CancellationToken cancellation)
    {
        var days = BatchWriter.DaysOf(batch);
        while (true)
        {
            var move = _move;
            if (move is not null && days.Contains(move.Day))
            {
                await move.Ended.Task.WaitAsync(cancellation);
            }

            var isNew = await _batchLocks[(uint)batch.Id.GetHashCode() % BatchesAtOnce].SharedAsync<bool?>(
                async () => _move is { } begun && days.Contains(begun.Day)
                    ? null
                    : await WhenReadyAsync(_ => _writer.WriteAsync(batch, days, cancellation), cancellation),
                cancellation);
            if (isNew is not null)
            {
                return isNew.Value;
            }
        }
    }

    public Task<TopAnswer> TopAsync(TopQuery query, CancellationToken cancellation) =>
        QueryAsync(session => session.TopAsync(query), cancellation);

    public Task<TimelineAnswer> TimelineAsync(TimelineQuery query, CancellationToken cancellation) =>
        QueryAsync(session => session.TimelineAsync(query), cancellation);

    public Task<RecordsAnswer> RecordsAsync(RecordsQuery query, CancellationToken cancellation) =>
        QueryAsync(session => session.RecordsAsync(query), cancellation);

    public Task<ConversationsAnswer> ConversationsAsync(ConversationsQuery query, CancellationToken cancellation) =>
        QueryAsync(session => session.ConversationsAsync(query), cancellation);

    public Task<FlowStoreSize> SizeAsync(CancellationToken cancellation) =>
        QueryAsync(async session =>
            await session.SizeAsync((await _shards.DaysAsync(QueryCall(cancellation))).Sum(day => day.Bytes)), cancellation);

    public Task MaintainAsync(DateTimeOffset now, CancellationToken cancellation) => _maintenance.ExclusiveAsync(
        () => WhenReadyAsync(
            async _ =>
            {
                var call = new Call(TimeSpan.FromMinutes(1), cancellation);
                while (DayRetention.Next(
                    await _shards.DaysAsync(call), _settings(), now.ToUnixTimeMilliseconds(), _isClockInDoubt())
                    is var (table, day, isRolledUp))
                {
                    await (isRolledUp ? MoveAsync(day, cancellation) : _shards.DropDayAsync(table, day, call));
                }

                return true;
            },
            cancellation),
        cancellation);

    public ValueTask DisposeAsync()
    {
        _shards.Dispose();
        return ValueTask.CompletedTask;
    }

    private Call QueryCall(CancellationToken cancellation) => new(_settings().QueryTimeout, cancellation);

    private Task<T> QueryAsync<T>(Func<ISqlSession, Task<T>> ask, CancellationToken cancellation) => _queries.SharedAsync(
        () => WhenReadyAsync(
            until => ask(new ClickHouseSession(_shards.All[0], _shards.Sql, until, QueryCall(cancellation))), cancellation),
        cancellation);

    private async Task<T> WhenReadyAsync<T>(Func<long?, Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            return await work(await _setup.EnsureAsync(cancellation));
        }
        catch (FlowStoreException)
        {
            _setup.Invalidate();
            throw;
        }
    }

    private async Task MoveAsync(long day, CancellationToken cancellation)
    {
        var move = _move = new(day, new(TaskCreationOptions.RunContinuationsAsynchronously));
        try
        {
            // Lets the batches finish that were under way.
            await Task.WhenAll(_batchLocks.Select(each => each.ExclusiveAsync(() => Task.CompletedTask, cancellation)));
            await _rollUp.DraftAsync(day, cancellation);
            await _queries.ExclusiveAsync(
                () => _setup.ChangeAsync(() => _rollUp.MarkAsync(day, cancellation), cancellation), cancellation);
        }
        finally
        {
            _move = null;
            move.Ended.SetResult();
        }
    }

    private sealed record Move(long Day, TaskCompletionSource Ended);
}
