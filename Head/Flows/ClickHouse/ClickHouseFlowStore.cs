using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>Flows on a ClickHouse server or cluster that only this Head writes to. It connects on first use.</summary>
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
    private readonly AsyncSemaphore _queries = new(QueriesAtOnce);
    private readonly AsyncSemaphore _maintenance = new(1);

    // A batch always takes the same lock, so that a second copy of it waits for the first.
    private readonly AsyncSemaphore[] _batchLocks = [.. Enumerable.Range(0, BatchesAtOnce).Select(_ => new AsyncSemaphore(1))];
    private volatile Move? _move;

    public ClickHouseFlowStore(
        ClickHouseSettings server, Func<FlowSettings> settings, TimeProvider time, Func<bool> isClockInDoubt)
    {
        (_shards, _settings, _isClockInDoubt) = (new(server), settings, isClockInDoubt);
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

            var isNew = await _batchLocks[(uint)batch.Id.GetHashCode() % BatchesAtOnce].RunAsync<bool?>(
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

    public Task<T> QueryAsync<T>(Func<ISqlSession, Task<T>> ask, CancellationToken cancellation) => _queries.RunAsync(
        () => WhenReadyAsync(
            until => ask(new ClickHouseSession(_shards.All[0], _shards.Sql, until, new(_settings().QueryTimeout, cancellation))),
            cancellation),
        cancellation);

    public Task MaintainAsync(DateTimeOffset now, CancellationToken cancellation) => _maintenance.RunAloneAsync(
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
            await Task.WhenAll(_batchLocks.Select(each => each.RunAloneAsync(() => Task.CompletedTask, cancellation)));
            await _rollUp.DraftAsync(day, cancellation);
            await _queries.RunAloneAsync(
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
