using Argus.Head.Flows.ClickHouse;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.Stores;

/// <summary>Opens the configured store when it is first needed. Ask for each use, since a reload may choose another.</summary>
internal sealed class FlowStores(DataFolder data, RunningConfig config, RetentionClock clock, TimeProvider time)
    : IAsyncDisposable
{
    private readonly AsyncSemaphore _opening = new(1);
    private readonly TaskCompletionSource _wasOpened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StoreFolder _folder = new(data);
    private volatile Opened? _open;
    private bool _isDisposed;

    public Task WasOpened => _wasOpened.Task;

    /// <summary>Why the latest maintenance failed, or null. It shows a damaged store even while no flow comes.</summary>
    public string? Failure { get; set; }

    public bool IsOnServer => Settings().ClickHouse is not null;

    /// <summary>Whether there may be flows: the embedded store exists, or a server is named.</summary>
    public bool IsInUse => _open is not null || IsOnServer || _folder.Exists;

    /// <summary>Opens the store, or creates it.</summary>
    /// <exception cref="FlowStoreException">It cannot be opened just now.</exception>
    public Task<IFlowStore> OpenAsync(CancellationToken cancellation) => _opening.RunAsync(
        async () =>
        {
            if (_isDisposed)
            {
                throw new FlowStoreException("the Head is stopping");
            }

            var server = Settings().ClickHouse;
            if (_open is null || _open.Server != server)
            {
                await CloseAsync();
                _open = new(await CreateAsync(server, cancellation), server);
                _wasOpened.TrySetResult();
            }

            return _open.Store;
        },
        cancellation);

    /// <summary>Null, with nothing opened, if no flow was ever stored.</summary>
    public async Task<IFlowStore?> FindAsync(CancellationToken cancellation) => IsInUse ? await OpenAsync(cancellation) : null;

    public async ValueTask DisposeAsync() => await _opening.RunAloneAsync(
        () =>
        {
            _isDisposed = true;
            return CloseAsync();
        },
        CancellationToken.None);

    private FlowSettings Settings() => config.Get<FlowSettings>();

    private bool IsClockInDoubt() => clock.Jump is not null;

    private async Task<IFlowStore> CreateAsync(ClickHouseSettings? server, CancellationToken cancellation) => server is null
        ? await DuckDbFlowStore.OpenAsync(_folder, Settings, time, cancellation, IsClockInDoubt)
        : new ClickHouseFlowStore(server, Settings, time, IsClockInDoubt);

    private async Task CloseAsync()
    {
        if (Interlocked.Exchange(ref _open, null) is { } open)
        {
            await open.Store.DisposeAsync();
        }
    }

    private sealed record Opened(IFlowStore Store, ClickHouseSettings? Server);
}
