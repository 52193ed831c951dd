namespace Argus.Benchmarks.Scale;

/// <summary>
/// A connection for each host, as Eyes that run as services keep. One machine cannot hold that many for the largest fleet, whose
/// reports each come over a new one, as from cron.
/// </summary>
internal sealed class EyeConnections : IDisposable
{
    private const int MostHeld = 10_000;

    private readonly HttpClient[] _clients;

    public EyeConnections(int hosts, Func<HttpClient> create)
    {
        _clients = [.. Enumerable.Range(0, hosts <= MostHeld ? hosts : 1).Select(_ => create())];
        _clients[0].DefaultRequestHeaders.ConnectionClose = hosts > MostHeld;
    }

    public HttpClient Of(int host) => _clients[host % _clients.Length];

    public void Dispose() => Array.ForEach(_clients, client => client.Dispose());
}
