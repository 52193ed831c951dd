using System.Net.Http.Headers;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Argus.Eye.Probes.Web;

namespace Argus.Eye.Probes.Adapters.Prometheus;

/// <summary>An exporter's address, or a file.</summary>
internal sealed class MetricsSource
{
    private const int MaxBytes = 32 << 20;

    private readonly Uri? _address;
    private readonly string? _tokenFile;

    public MetricsSource(string source, string? tokenFile, string folder)
    {
        if (source.Contains("://"))
        {
            _address = Uri.TryCreate(source, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
                ? address
                : throw new ProbeException("the address must be like http://127.0.0.1:9100/metrics; give a file by its path");
        }

        if (_address is { UserInfo.Length: > 0 })
        {
            Allowance.Forbid("a user or a password in its URL");
        }

        _tokenFile = tokenFile is null ? null : Allowance.RequirePath(Path.GetFullPath(tokenFile, folder));
        Shown = _address?.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
            ?? Allowance.RequirePath(Path.GetFullPath(source, folder));
    }

    /// <summary>The path, or the address without a password or query.</summary>
    public string Shown { get; }

    public string ShortName => _address?.Authority ?? Path.GetFileNameWithoutExtension(Shown);

    /// <summary>What tells this source from others at the same port, if it is not the usual one.</summary>
    public string? UnusualPath => _address?.PathAndQuery is { } path and not "/metrics" ? path : null;

    public async Task<SavedText> ReadAsync(CancellationToken cancellation)
    {
        try
        {
            return _address is null ? await ReadFileAsync(cancellation) : await FetchAsync(_address, cancellation);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or HttpRequestException)
        {
            throw new ProbeException($"cannot read {Shown}: {e.GetBaseException().Message}");
        }
    }

    // A plain refusal would reach the user as "rejected by the callback".
    private static bool Trust(X509Chain? chain, SslPolicyErrors errors)
    {
        var path = chain is { ChainElements.Count: > 0 }
            ? ServerChain.Of(chain, errors, null, DateTime.UtcNow)
            : new([], [], errors);
        var faults = path.Faults.Select(each => $"{each.Status}").Prepend($"{path.Errors}").Distinct();
        return path.Errors == SslPolicyErrors.None
            ? true
            : throw new AuthenticationException($"the certificate is not valid: {string.Join(", ", faults)}");
    }

    private async Task<SavedText> FetchAsync(Uri address, CancellationToken cancellation)
    {
        var handler = LenientHttp.NewHandler();

        // A proxy would reach addresses that cannot be checked here.
        handler.UseProxy = !address.IsLoopback && !Allowance.IsInForce;
        handler.ConnectCallback = async (to, _) =>
            await new DeviceAddress(to.DnsEndPoint.Host, to.DnsEndPoint.Port).ConnectAsync(cancellation);
        handler.SslOptions.RemoteCertificateValidationCallback = (_, _, chain, errors) => Trust(chain, errors);
        using var http = new HttpClient(handler);
        http.Timeout = Timeout.InfiniteTimeSpan;
        http.DefaultRequestHeaders.TryAddWithoutValidation(
            "Accept", "text/plain;version=0.0.4,application/openmetrics-text;version=1.0.0;q=0.5,*/*;q=0.1");
        http.DefaultRequestHeaders.AcceptEncoding.Add(new("gzip"));
        http.DefaultRequestHeaders.UserAgent.Add(new(new ProductHeaderValue("argus-eye")));
        http.DefaultRequestHeaders.Authorization = (_tokenFile, address.UserInfo) switch
        {
            ({ } file, _) => new(
                "Bearer", SavedText.Decode(await File.ReadAllBytesAsync(Allowance.RequirePath(file), cancellation)).Text.Trim()),
            (_, "") => null,
            (_, var user) => new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(user)))),
        };
        using var response =
            await http.GetAsync(LenientHttp.WithAsciiHost(address), HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (!response.IsSuccessStatusCode)
        {
            throw new ProbeException($"{Shown} answered {(int)response.StatusCode} {response.ReasonPhrase}");
        }

        var codings = new ContentCodings(response.Content);
        var body = Decode((await codings.ReadAsync(MaxBytes + 1, cancellation)).Span);
        if (codings.Unknown is { } coding && body.Warning is not null)
        {
            throw new ProbeException($"cannot read {Shown}: its Content-Encoding '{coding}' is not known");
        }

        return body.Text.AsSpan().TrimStart().StartsWith('<')
            ? throw new ProbeException($"{Shown} is a web page, not metrics; most exporters have them at /metrics")
            : body;
    }

    private async Task<SavedText> ReadFileAsync(CancellationToken cancellation)
    {
        await using var file = File.OpenRead(Allowance.RequirePath(Shown));
        using var all = new MemoryStream();
        var length = await file.CopyAtMostAsync(all, MaxBytes + 1, cancellation);
        return Decode(all.GetBuffer().AsSpan(0, length));
    }

    private SavedText Decode(ReadOnlySpan<byte> bytes) => bytes.Length <= MaxBytes
        ? SavedText.Decode(bytes)
        : throw new ProbeException($"{Shown} is over the limit of {MaxBytes >> 20} MiB");
}
