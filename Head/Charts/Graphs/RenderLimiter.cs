namespace Argus.Head.Charts.Graphs;

/// <summary>Lets one graph be drawn for each core, so that a page full of them leaves threads and memory for reports.</summary>
internal sealed class RenderLimiter : IDisposable
{
    private readonly SemaphoreSlim _slots = new(Environment.ProcessorCount);

    public async Task<T> RunAsync<T>(Func<T> draw, CancellationToken cancellation)
    {
        await _slots.WaitAsync(cancellation);
        try
        {
            return draw();
        }
        finally
        {
            _slots.Release();
        }
    }

    public void Dispose() => _slots.Dispose();
}
