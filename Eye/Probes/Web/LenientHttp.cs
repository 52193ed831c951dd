using System.Net.Http.Headers;

namespace Argus.Eye.Probes.Web;

/// <summary>The HTTP client of probes, which accepts what curl accepts. Reports to the Head do not use it.</summary>
internal static class LenientHttp
{
    public static SocketsHttpHandler NewHandler() => new()
    {
        PlaintextStreamFilter = (context, _) => new(new LenientResponse(context.PlaintextStream)),

        // The filter reads one response, so no connection is used again.
        PooledConnectionLifetime = TimeSpan.Zero,
        MaxResponseDrainSize = 0,

        // In KiB. The filter's limit is the one that counts, and rewriting can lengthen a head.
#pragma warning disable CA2262
        MaxResponseHeadersLength = 4 * (LenientResponse.MaxHeadBytes >> 10),
#pragma warning restore CA2262
        SslOptions = { CipherSuitesPolicy = CipherSuites.Policy },
    };

    /// <summary>The URL with its host in the form that DNS and TLS use.</summary>
    public static Uri WithAsciiHost(Uri url) =>
        DomainName.ToAscii(url.Host) is { } host && host != url.Host ? new UriBuilder(url) { Host = host }.Uri : url;

    /// <summary>Each value as it was sent, even one that the framework could not parse.</summary>
    public static string[] Raw(this HttpHeaders headers, string name) =>
        headers.NonValidated.TryGetValues(name, out var values) ? [.. values] : [];
}
