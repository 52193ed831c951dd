using System.Buffers;

namespace Argus.Benchmarks.Ingest;

internal delegate void BodyWriter(IBufferWriter<byte> body, int host, int minute);

internal delegate Task BodySender(ReadOnlyMemory<byte> body, int host);

/// <summary>Sends one request for each host and minute, over 32 connections that each wait for their answer.</summary>
internal static class Senders
{
    private const int Connections = 32;

    /// <param name="connect">Gives the way to send one body over a new connection.</param>
    public static Task SendAsync(Workload work, BodyWriter write, Func<BodySender> connect) =>
        Task.WhenAll(Enumerable.Range(0, Math.Min(Connections, work.Hosts)).Select(connection => Task.Run(async () =>
        {
            var (send, body) = (connect(), new ArrayBufferWriter<byte>());
            for (var minute = 0; minute < work.Minutes; minute++)
            {
                for (var host = connection; host < work.Hosts; host += Connections)
                {
                    body.ResetWrittenCount();
                    write(body, host, minute);
                    await send(body.WrittenMemory, host);
                }
            }
        })));

    /// <param name="tokenOf">Each host's token; null for the client's.</param>
    public static Task PostAsync(
        Workload work, BodyWriter write, HttpClient client, string path, Func<int, string>? tokenOf = null) =>
        SendAsync(work, write, () => (body, host) => PostAsync(client, path, body, tokenOf?.Invoke(host)));

    public static async Task PostAsync(HttpClient client, string path, ReadOnlyMemory<byte> body, string? token = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, path) { Content = new ReadOnlyMemoryContent(body) };
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        using var response = await client.SendAsync(request);
        if (!response.IsSuccessStatusCode)
        {
            throw new HttpRequestException(
                $"{path} answered {(int)response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
        }
    }
}
