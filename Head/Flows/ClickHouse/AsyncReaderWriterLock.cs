using System.Diagnostics.CodeAnalysis;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>Lets several tasks in at once, or one alone.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "A semaphore that is only awaited holds nothing, and tasks may still be leaving.")]
internal sealed class AsyncReaderWriterLock(int places)
{
    private readonly SemaphoreSlim _free = new(places);

    public async Task<T> SharedAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await _free.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            _free.Release();
        }
    }

    /// <summary>Only one task at a time may call this.</summary>
    public async Task AloneAsync(Func<Task> work, CancellationToken cancellation)
    {
        // Asks for all places at once, so that those who come later wait behind it.
        var asked = Enumerable.Range(0, places).Select(_ => _free.WaitAsync(cancellation)).ToList();
        try
        {
            await Task.WhenAll(asked);
            await work();
        }
        finally
        {
            asked.FindAll(place => place.IsCompletedSuccessfully).ForEach(_ => _free.Release());
        }
    }
}
