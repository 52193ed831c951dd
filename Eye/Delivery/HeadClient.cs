using System.Net.Http.Headers;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Argus.Eye.Contracts.Batches;

namespace Argus.Eye.Delivery;

/// <param name="Message">The Head's warnings, or why it does not have the report. Empty when all is well.</param>
internal sealed record HeadReply(bool Accepted, string Message, int? Status = null, TimeSpan? RetryAfter = null)
{
    /// <summary>A refusal's own words, or else its status.</summary>
    public string Detail { get; init; } = "";

    /// <summary>Whether the Head is away or busy, which may pass with nothing being done.</summary>
    public bool IsOutage { get; init; } = Status is 408 or 429 or >= 500;
}

/// <summary>Posts reports and batches of flows to the Head.</summary>
internal sealed class HeadClient : IDisposable
{
    private const int MaxReplyBytes = 4 << 20;
    private const int MaxMessageLength = 8000;
    private const int LargeBodyBytes = 1 << 20;

    private readonly HttpClient _http;

    /// <param name="head">The Head's base address, or its /store or /test.</param>
    /// <param name="authorities">Trusted in place of the system's.</param>
    public HeadClient(Uri head, string? token, X509Certificate2Collection? authorities)
    {
        var path = head.AbsolutePath.TrimEnd('/');
        var isComplete = path.EndsWith("/store", StringComparison.Ordinal) || path.EndsWith("/test", StringComparison.Ordinal);
        Address = new UriBuilder(head) { Path = isComplete ? path : path + "/store" }.Uri;
        var handler = new SocketsHttpHandler
        {
            // Following a redirect would turn the POST into a GET, whose 200 would hide the loss of the report.
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !head.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(10),

            // So that a Head which moves to another address is found.
            PooledConnectionLifetime = TimeSpan.FromMinutes(15),

            // Longer than the usual cycle, which then needs no TLS handshake, and shorter than the Head's 130 seconds.
            PooledConnectionIdleTimeout = TimeSpan.FromMinutes(2),
            SslOptions = { CertificateChainPolicy = authorities is null ? null : Trusting(authorities) },
        };
        _http = new(handler) { Timeout = TimeSpan.FromSeconds(30), MaxResponseContentBufferSize = MaxReplyBytes };
        _http.DefaultRequestHeaders.Accept.Add(new("text/plain"));
        _http.DefaultRequestHeaders.UserAgent.Add(new(new ProductHeaderValue("argus-eye")));
        _http.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
    }

    public Uri Address { get; }

    public string? Token => _http.DefaultRequestHeaders.Authorization?.Parameter;

    /// <summary>What is said about the Eye with each request; null to say nothing.</summary>
    public EyeState? State { get; set; }

    /// <summary>Completes <see cref="State"/>.</summary>
    public int? Spooled { get; set; }

    /// <summary>Whether what is sent is only checked.</summary>
    public bool IsDryRun => Address.AbsolutePath.EndsWith("/test", StringComparison.Ordinal);

    public Task<HeadReply> SendAsync(byte[] report, CancellationToken stopping) =>
        PostAsync(Address, "the report", report, new("application/xml", "utf-8"), stopping);

    public Task<HeadReply> SendFlowsAsync(byte[] batch, CancellationToken stopping) =>
        PostAsync(new UriBuilder(Address) { Path = Address.AbsolutePath + "/flows" }.Uri, "the batch", batch,
            new(BatchHeader.MediaType), stopping);

    /// <summary>If the Head gives lines, they are the reply's message.</summary>
    public async Task<HeadReply> FetchLinesAsync(string host, IEnumerable<string> tags, CancellationToken stopping)
    {
        var address = new UriBuilder(Address)
        {
            Path = Address.AbsolutePath[..Address.AbsolutePath.LastIndexOf('/')] + "/store" + HandOutFormat.Path,
            Query = $"{HandOutFormat.Host}={Uri.EscapeDataString(host)}"
                + string.Concat(tags.Select(tag => $"&{HandOutFormat.Tag}={Uri.EscapeDataString(tag)}")),
        };
        using var request = new HttpRequestMessage(HttpMethod.Get, address.Uri);
        return await SendAsync(request, Read, stopping);

        HeadReply Read(HttpResponseMessage response, string body) =>
            !response.IsSuccessStatusCode ? Interpret(address.Uri, "to hand out lines", response, body)
            : response.Content.Headers.ContentType?.MediaType == HandOutFormat.MediaType ? new(true, body)
            : new(false, $"{address.Uri} did not answer as a Head does", (int)response.StatusCode);
    }

    public void Dispose() => _http.Dispose();

    private static X509ChainPolicy Trusting(X509Certificate2Collection authorities)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }

    private static HeadReply Interpret(Uri address, string what, HttpResponseMessage response, string body)
    {
        var isPage = response.Content.Headers.ContentType?.MediaType == "text/html";
        var text = isPage ? "" : body[..Math.Min(body.Length, MaxMessageLength)];
        if (response.IsSuccessStatusCode)
        {
            return isPage ? new(false, $"{address} answered with a web page, so it is not a Head; check -u") : new(true, text);
        }

        var detail = response.Headers.Location is { } target ? $"it redirects to {target}; give the final address with -u" : text;
        var refusal = $"{address} refused {what} with {(int)response.StatusCode} {response.ReasonPhrase}";
        var wait = response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - response.Headers.Date;
        return new(false, detail.Length > 0 ? $"{refusal}: {detail}" : refusal, (int)response.StatusCode, wait)
        {
            Detail = text.Length > 0 ? text : $"{(int)response.StatusCode} {response.ReasonPhrase}",
        };
    }

    private async Task<HeadReply> PostAsync(
        Uri address, string what, byte[] body, MediaTypeHeaderValue type, CancellationToken stopping)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, address);
        request.Content = new ByteArrayContent(body) { Headers = { ContentType = type } };

        // A server that refuses a body for its size may hang up on the upload, which would look like an outage.
        request.Headers.ExpectContinue = body.Length > LargeBodyBytes ? true : null;
        if (State is { } state)
        {
            request.Headers.TryAddWithoutValidation(EyeState.Header, (state with { Spooled = Spooled }).ToString());
        }

        return await SendAsync(request, (response, text) => Interpret(address, what, response, text), stopping);
    }

    private async Task<HeadReply> SendAsync(
        HttpRequestMessage request, Func<HttpResponseMessage, string, HeadReply> interpret, CancellationToken stopping)
    {
        var address = request.RequestUri;
        try
        {
            using var response = await _http.SendAsync(request, stopping);
            return interpret(response, SavedText.Decode(await response.Content.ReadAsByteArrayAsync(stopping)).Text.Trim());
        }
        catch (HttpRequestException e) when (e.InnerException is AuthenticationException tls)
        {
            return new(false, $"no secure connection to {address}: {tls.Message} (for a private CA, use --ca-file)");
        }
        catch (HttpRequestException e)
        {
            return new(false, $"cannot deliver to {address}: {e.GetBaseException().Message}") { IsOutage = true };
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            return new(false, $"cannot deliver to {address}: no answer in time") { IsOutage = true };
        }
    }
}
