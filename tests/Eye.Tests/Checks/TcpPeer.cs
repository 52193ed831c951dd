using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Argus.Eye.Tests.Checks;

/// <summary>A server on loopback that talks to each client in turn.</summary>
internal sealed class TcpPeer : IAsyncDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _serving;

    public TcpPeer(Func<Stream, Task> talk)
    {
        _listener.Start();
        _serving = Task.Run(() => ServeAsync(talk));
    }

    public IPEndPoint Address => (IPEndPoint)_listener.LocalEndpoint;

    /// <summary>Gives every HTTP request one response, and hangs up.</summary>
    public static TcpPeer Answering(string response) => new(async stream =>
    {
        await HearAsync(stream, "\r\n\r\n");
        await SayAsync(stream, response);
    });

    public static async Task SayAsync(Stream stream, string text) => await stream.WriteAsync(Encoding.Latin1.GetBytes(text));

    public static async Task<string> HearAsync(Stream stream, string end)
    {
        var (text, one) = ("", new byte[1]);
        while (!text.EndsWith(end, StringComparison.Ordinal))
        {
            await stream.ReadExactlyAsync(one);
            text += (char)one[0];
        }

        return text;
    }

    public static Task KeepSilentAsync(Stream stream) => stream.CopyToAsync(Stream.Null);

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _serving;
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task ServeAsync(Func<Stream, Task> talk)
    {
        while (!_stop.IsCancellationRequested)
        {
            try
            {
                using var client = await _listener.AcceptTcpClientAsync(_stop.Token);
                await talk(client.GetStream()).WaitAsync(_stop.Token);
            }
            catch (Exception e)
                when (e is IOException or OperationCanceledException or System.Security.Authentication.AuthenticationException)
            {
                // A check hangs up as soon as it knows enough.
            }
        }
    }
}
