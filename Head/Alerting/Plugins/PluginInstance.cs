namespace Argus.Head.Alerting.Plugins;

/// <summary>An object of a plug-in's class. It is disposed of after its configuration's use and its last call.</summary>
/// <param name="create">Also keeps the plug-in's assemblies loaded.</param>
internal sealed class PluginInstance<T>(Func<T> create) : IAsyncDisposable
    where T : class
{
    private readonly Lock _lock = new();
    private readonly TaskCompletionSource _idle = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly T _instance = create();
    private int _calls;
    private bool _isRetired;

    /// <summary>Begins a call, which lasts until the result is disposed of.</summary>
    public Call Enter()
    {
        lock (_lock)
        {
            if (!_isRetired || _calls > 0)
            {
                _calls++;
                return new(this, _instance);
            }
        }

        // The caller took its configuration just before a reload, and must neither fail nor meet a disposed object.
        return new(this, create());
    }

    public async ValueTask DisposeAsync()
    {
        lock (_lock)
        {
            if (_isRetired)
            {
                return;
            }

            _isRetired = true;
            SignalIfIdle();
        }

        await _idle.Task;
        await DisposeOfAsync(_instance);
    }

    private async Task DisposeOfAsync(T instance)
    {
        try
        {
            // On a thread of its own, since a plug-in may block.
            await (instance switch
            {
                IAsyncDisposable disposable => OwnThread.Run(() => disposable.DisposeAsync().AsTask()).Unwrap(),
                IDisposable disposable => OwnThread.Run(disposable.Dispose),
                _ => Task.CompletedTask,
            });
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(
                $"{instance.GetType().FullName} failed as it was disposed of: {error.Message}", error);
        }

        GC.KeepAlive(create);
    }

    private void Exit(T used)
    {
        if (!ReferenceEquals(used, _instance))
        {
            _ = DisposeOfAsync(used);
            return;
        }

        lock (_lock)
        {
            _calls--;
            SignalIfIdle();
        }
    }

    private void SignalIfIdle()
    {
        if (_isRetired && _calls == 0)
        {
            _idle.TrySetResult();
        }
    }

    internal readonly struct Call(PluginInstance<T> owner, T instance) : IDisposable
    {
        public T Instance => instance;

        public void Dispose() => owner.Exit(instance);
    }
}
