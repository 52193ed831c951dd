namespace Argus.Head.Charts.Graphs;

/// <summary>Lets one graph be drawn for each core, so that a page full of them leaves threads and memory for reports.</summary>
internal sealed class RenderLimiter
{
    private readonly AsyncSemaphore _slots = new(Environment.ProcessorCount);

    public Task<T> RunAsync<T>(Func<T> draw, CancellationToken cancellation) =>
        _slots.RunAsync(() => Task.FromResult(draw()), cancellation);

    public Task<T> RunAsync<T>(Func<Task<T>> draw, CancellationToken cancellation) => _slots.RunAsync(draw, cancellation);
}
