using System.Security.Cryptography.X509Certificates;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Argus.Head.Alerting.Actions.Webhooks;

internal sealed record WebhookTarget(Uri Url, string? Token, X509ChainPolicy? Trust)
{
    private const int KeptAnswerBytes = 2000;
    private const int ShortestSecret = 8;

    // Escaping all but ASCII would triple the size of a message whose receiver limits it.
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static WebhookTarget? Read(ConfigElement parameters)
    {
        var trust = parameters.Child("ca-file")?.AsTrustPolicy();
        var bearer = parameters.Child("token");
        var token = bearer?.AsSecret();
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            bearer!.Error("<token> must be ASCII without spaces");
        }

        if (parameters.Required("url") is not { } given || given.AsSecret() is not { } text)
        {
            return null;
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            if (url.UserInfo.Length > 0)
            {
                bearer?.Error("<token> cannot be used with a <url> that holds a user and a password");
            }

            return new(url, token, trust);
        }

        given.Error("<url> must be an address that starts with http:// or https://");
        return null;
    }

    public static int SizeOf(string text) => JsonSerializer.SerializeToUtf8Bytes(text, Compact).Length;

    public WebhookTarget WithPath(string path) => this with { Url = new UriBuilder(Url) { Path = path }.Uri };

    /// <returns>The time by the receiver's clock, if it tells.</returns>
    public Task<DateTimeOffset?> PostAsync(JsonNode body, CancellationToken cancellation) => SendAsync(body, cancellation);

    public Task GetAsync(CancellationToken cancellation) => SendAsync(null, cancellation);

    private static Exception FailureOf(HttpResponseMessage response, string cause) => (int)response.StatusCode switch
    {
        400 or 413 or 422 => new NoticeRefusedException(cause),
        429 or 503 when RetryAfter.Of(response, DateTimeOffset.UtcNow) is { Ticks: > 0 } wait =>
            new ReceiverException($"{cause} (left alone for {Durations.Describe(wait)})") { RetryAfter = wait },
        < 400 or 401 or 404 or 405 or 407 or 410 or 429 or 503 => new ReceiverException(cause),
        _ => new HttpRequestException(cause),
    };

    private async Task<DateTimeOffset?> SendAsync(JsonNode? body, CancellationToken cancellation)
    {
        // A redirect would turn the POST into a GET, and the notice would be lost unseen.
        using var client = new HttpClient(new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !Url.IsLoopback,
            SslOptions = { CertificateChainPolicy = Trust?.Clone() },
        });
        client.Timeout = Timeout.InfiniteTimeSpan;
        using var request = Compose(body);
        try
        {
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (response.IsSuccessStatusCode)
            {
                return response.Headers.Date;
            }

            var said = await ReadAnswerAsync(response, cancellation);
            var answer = $"{(int)response.StatusCode} {response.ReasonPhrase}{(said.Length > 0 ? ": " : "")}{said}";
            throw FailureOf(response, $"{Url.Host} answered {answer}");
        }
        catch (HttpRequestException error) when (error.HttpRequestError is HttpRequestError.NameResolutionError
            or HttpRequestError.ConnectionError or HttpRequestError.SecureConnectionError or HttpRequestError.ProxyTunnelError)
        {
            throw new ReceiverException(error.Message, error);
        }
    }

    // Error pages often repeat the address, which is the secret of most webhooks.
    private async Task<string> ReadAnswerAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var buffer = new byte[KeptAnswerBytes];
        await using var stream = await response.Content.ReadAsStreamAsync(cancellation);
        var count = await stream.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellation);
        return Url.PathAndQuery.Split('/', '?', '&', '=').Append(Token ?? "").Where(part => part.Length >= ShortestSecret)
            .Aggregate(Encoding.UTF8.GetString(buffer, 0, count).Trim(), (text, secret) =>
                text.Replace(secret, "***"));
    }

    private HttpRequestMessage Compose(JsonNode? body)
    {
        var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, Url)
        {
            Content = body is null ? null : new StringContent(body.ToJsonString(Compact), Encoding.UTF8, "application/json"),
        };
        request.Headers.UserAgent.ParseAdd("argus-head");
        request.Headers.Authorization = (Token, Url.UserInfo) switch
        {
            (not null, _) => new("Bearer", Token),
            (_, "") => null,
            (_, var account) => new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(account)))),
        };
        return request;
    }
}
