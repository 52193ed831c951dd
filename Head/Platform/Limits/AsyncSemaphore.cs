using System.Diagnostics.CodeAnalysis;

namespace Argus.Head.Platform.Limits;

/// <summary>Lets several tasks in at once, or one alone.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "A semaphore that is only awaited holds nothing, and tasks may still be leaving.")]
internal sealed class AsyncSemaphore(int slots)
{
    private readonly SemaphoreSlim _free = new(slots);

    public async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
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

    /// <summary>With several slots, only one task at a time may call this.</summary>
    public async Task RunAloneAsync(Func<Task> work, CancellationToken cancellation)
    {
        // Asks for all slots at once, so that later callers wait behind it.
        var waits = Enumerable.Range(0, slots).Select(_ => _free.WaitAsync(cancellation)).ToList();
        try
        {
            await Task.WhenAll(waits);
            await work();
        }
        finally
        {
            waits.FindAll(slot => slot.IsCompletedSuccessfully).ForEach(_ => _free.Release());
        }
    }
}
