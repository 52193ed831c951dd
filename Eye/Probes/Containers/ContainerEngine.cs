using System.Net.Sockets;
using System.Text.Json;

namespace Argus.Eye.Probes.Containers;

/// <summary>Asks Docker or Podman, through Docker's API. It only ever reads.</summary>
internal sealed class ContainerEngine(string socket) : IDisposable
{
    public const int MaxContainers = 1000;

    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        MaxConnectionsPerServer = 4,

        // Podman's service ends when nobody is connected.
        PooledConnectionIdleTimeout = TimeSpan.FromSeconds(2),
        ConnectCallback = async (_, cancellation) => await UnixSocket.ConnectAsync(socket, cancellation),
    })
    { MaxResponseContentBufferSize = 32 << 20 };

    // By id and the list's words on it, such as "Exited (0) 3 days ago". A machine may hold hundreds that have ended.
    private Dictionary<string, ContainerState> _ended = [];

    public string Socket => socket;

    public static bool IsForbidden(Exception e) =>
        e.GetBaseException() is SocketException { SocketErrorCode: SocketError.AccessDenied };

    /// <exception cref="HttpRequestException">It cannot be reached, or refuses.</exception>
    /// <exception cref="JsonException">It is no engine.</exception>
    public async Task<List<ContainerState>> ListAsync(CancellationToken cancellation)
    {
        using var list = await GetAsync("/containers/json?all=1", cancellation);
        if (list?.RootElement.ValueKind != JsonValueKind.Array)
        {
            throw new JsonException("it gave no list of containers");
        }

        // Those that have ended give way.
        List<string> keys = [];
        foreach (var entry in list.RootElement.EnumerateArray())
        {
            var key = $"{ContainerState.Text(entry, "Id")} {ContainerState.Text(entry, "Status")}";
            keys.Insert(ContainerState.Text(entry, "State") == "exited" ? keys.Count : 0, key);
        }

        Dictionary<string, ContainerState> ended = [];
        List<ContainerState> states = [];
        foreach (var key in keys.Take(MaxContainers))
        {
            if ((_ended.GetValueOrDefault(key) ?? await InspectAsync(key.Split(' ')[0], cancellation)) is { } state)
            {
                states.Add(state);
                if (state.HasEnded && key.Contains(" Exited "))
                {
                    // Kept at once, so that a list too long for one run is finished by the next.
                    _ended[key] = ended[key] = state;
                }
            }
        }

        _ended = ended;
        return states;
    }

    public void Dispose() => _http.Dispose();

    private async Task<ContainerState?> InspectAsync(string id, CancellationToken cancellation)
    {
        using var answer = await GetAsync($"/containers/{Uri.EscapeDataString(id)}/json", cancellation);
        return answer is null ? null : new(answer.RootElement);
    }

    // Null for a container that has been removed since it was listed.
    private async Task<JsonDocument?> GetAsync(string path, CancellationToken cancellation)
    {
        using var response = await _http.GetAsync($"http://engine{path}", cancellation);
        return response.StatusCode == HttpStatusCode.NotFound
            ? null
            : JsonDocument.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(cancellation));
    }
}
