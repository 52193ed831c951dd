using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Argus.Eye.Tests.Commands;

/// <summary>An HTTP server that records ASCII requests and gives one fixed answer, unless told how to choose.</summary>
internal sealed class LoopbackHead : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2? _certificate;
    private readonly string _body;

    public LoopbackHead(string status = "200 OK", string body = "", X509Certificate2? certificate = null)
    {
        StatusFor = _ => status;
        _body = body;
        _certificate = certificate;
        _listener.Start();
        _ = ServeAsync();
    }

    public string Url => $"{(_certificate is null ? "http" : "https")}://{_listener.LocalEndpoint}";

    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Chooses the status from the body of the request.</summary>
    public Func<string, string> StatusFor { get; set; }

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            try
            {
                await AnswerAsync(client.GetStream());
            }
            catch (Exception e) when (e is IOException or AuthenticationException)
            {
                // The Eye hung up, as it should on a certificate that it does not trust.
            }
        }
    }

    private async Task AnswerAsync(Stream stream)
    {
        if (_certificate is not null)
        {
            var secure = new SslStream(stream);
            await secure.AuthenticateAsServerAsync(_certificate);
            stream = secure;
        }

        using var reader = new StreamReader(stream, Encoding.Latin1);
        var headers = new List<string>();
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            headers.Add(line);
        }

        if (headers.Find(line => line.StartsWith("Content-Length:", StringComparison.Ordinal)) is { } length)
        {
            var body = new char[int.Parse(length.Split(':')[1], CultureInfo.InvariantCulture)];
            await reader.ReadBlockAsync(body);
            Requests.Enqueue($"{string.Join('\n', headers)}\n\n{new string(body)}");
            await stream.WriteAsync(Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {StatusFor(new(body))}\r\nConnection: close\r\nContent-Length: {_body.Length}\r\n\r\n{_body}"));
        }
    }
}
