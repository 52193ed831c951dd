namespace Argus.Benchmarks.Scale;

/// <summary>
/// A connection for each host, as Eyes that run as services keep. One machine cannot hold that many for the largest fleet, whose
/// reports each come over a new one, as from cron.
/// </summary>
internal sealed class EyeConnections : IDisposable
{
    private const int MostHeld = 10_000;

    private readonly HttpClient[] _clients;
    private readonly SemaphoreSlim _underWay = new(500);

    public EyeConnections(int hosts, Func<HttpClient> create)
    {
        _clients = [.. Enumerable.Range(0, hosts <= MostHeld ? hosts : 1).Select(_ => create())];
        _clients[0].DefaultRequestHeaders.ConnectionClose = hosts > MostHeld;
    }

    /// <summary>Reports wait here while the Head is behind, as they would on their own hosts.</summary>
    public async Task SendAsync(int host, Func<HttpClient, Task> send)
    {
        await _underWay.WaitAsync();
        try
        {
            await send(_clients[host % _clients.Length]);
        }
        finally
        {
            _underWay.Release();
        }
    }

    public void Dispose()
    {
        Array.ForEach(_clients, client => client.Dispose());
        _underWay.Dispose();
    }
}
