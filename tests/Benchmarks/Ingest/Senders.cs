using System.Buffers;

namespace Argus.Benchmarks.Ingest;

internal delegate void BodyWriter(IBufferWriter<byte> body, int host, int minute);

/// <summary>Sends one request for each host and minute, over 32 connections that each wait for their answer.</summary>
internal static class Senders
{
    private const int Connections = 32;

    /// <param name="connect">Gives the way to send one body over a new connection.</param>
    public static Task SendAsync(Workload work, BodyWriter write, Func<Func<ReadOnlyMemory<byte>, Task>> connect) =>
        Task.WhenAll(Enumerable.Range(0, Math.Min(Connections, work.Hosts)).Select(connection => Task.Run(async () =>
        {
            var (send, body) = (connect(), new ArrayBufferWriter<byte>());
            for (var minute = 0; minute < work.Minutes; minute++)
            {
                for (var host = connection; host < work.Hosts; host += Connections)
                {
                    body.ResetWrittenCount();
                    write(body, host, minute);
                    await send(body.WrittenMemory);
                }
            }
        })));

    public static Task PostAsync(Workload work, BodyWriter write, HttpClient client, string path) =>
        SendAsync(work, write, () => body => PostAsync(client, path, body));

    public static async Task PostAsync(HttpClient client, string path, ReadOnlyMemory<byte> body)
    {
        using var content = new ReadOnlyMemoryContent(body);
        using var response = await client.PostAsync(path, content);
        if (!response.IsSuccessStatusCode)
        {
            throw new HttpRequestException(
                $"{path} answered {(int)response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
        }
    }
}
