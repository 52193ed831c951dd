using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text;
using Argus.Eye.Text;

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

        _tokenFile = tokenFile is null ? null : Path.GetFullPath(tokenFile, folder);
        Shown = _address?.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped) ?? Path.GetFullPath(source, folder);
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
            return _address is null ? await ReadAllAsync(File.OpenRead(Shown), cancellation) : await FetchAsync(_address, cancellation);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or HttpRequestException or InvalidDataException)
        {
            throw new ProbeException($"cannot read {Shown}: {e.GetBaseException().Message}");
        }
    }

    private async Task<SavedText> FetchAsync(Uri address, CancellationToken cancellation)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback });
        http.Timeout = Timeout.InfiniteTimeSpan;
        http.DefaultRequestHeaders.TryAddWithoutValidation("Accept", "text/plain;version=0.0.4,application/openmetrics-text;version=1.0.0;q=0.5,*/*;q=0.1");
        http.DefaultRequestHeaders.AcceptEncoding.Add(new("gzip"));
        http.DefaultRequestHeaders.UserAgent.Add(new(new ProductHeaderValue("argus-eye")));
        http.DefaultRequestHeaders.Authorization =
            _tokenFile is not null ? new("Bearer", SavedText.Decode(await File.ReadAllBytesAsync(_tokenFile, cancellation)).Text.Trim())
            : address.UserInfo.Length > 0 ? new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(address.UserInfo))))
            : null;
        using var response = await http.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, cancellation);
        if (!response.IsSuccessStatusCode)
        {
            throw new ProbeException($"{Shown} answered {(int)response.StatusCode} {response.ReasonPhrase}");
        }

        // The handler's AutomaticDecompression would link Brotli too, and make the native file larger by some 0.9 MB.
        var content = await response.Content.ReadAsStreamAsync(cancellation);
        var isPacked = response.Content.Headers.ContentEncoding.Contains("gzip", StringComparer.OrdinalIgnoreCase);
        var body = await ReadAllAsync(isPacked ? new GZipStream(content, CompressionMode.Decompress) : content, cancellation);
        return body.Text.AsSpan().TrimStart().StartsWith('<')
            ? throw new ProbeException($"{Shown} is a web page, not metrics; most exporters have them at /metrics")
            : body;
    }

    private async Task<SavedText> ReadAllAsync(Stream stream, CancellationToken cancellation)
    {
        await using (stream)
        {
            using var all = new MemoryStream();
            var buffer = new byte[16384];
            while (await stream.ReadAsync(buffer, cancellation) is > 0 and var count)
            {
                all.Write(buffer, 0, all.Length + count <= MaxBytes ? count : throw new ProbeException($"{Shown} is over the limit of {MaxBytes >> 20} MiB"));
            }

            return SavedText.Decode(all.GetBuffer().AsSpan(0, (int)all.Length));
        }
    }
}
