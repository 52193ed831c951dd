using System.Net.Sockets;

namespace Argus.Benchmarks.Ingest;

internal static class Loopback
{
    public static HttpClient Client(int port) =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"http://127.0.0.1:{port}") };

    public static Task UntilListeningAsync(int port) => Eventually.True(
        () =>
        {
            try
            {
                new TcpClient("127.0.0.1", port).Dispose();
                return true;
            }
            catch (SocketException)
            {
                return false;
            }
        },
        "the peer to listen");
}
