using Argus.Eye.Probes.Web;

namespace Argus.Eye.Probes.Checks;

/// <summary>Fetches a URL over a new connection, following redirects.</summary>
internal sealed class HttpExchange(string address, ProbeArguments words, TimeProvider time)
{
    private readonly HttpCheckRequest _request = new(address, words);
    private readonly CertificateValidator _validator = new(words, time);
    private readonly int _maxRedirects = words.Count("--redirects", 0, 50) ?? 10;

    public Uri Url => _request.Url;

    /// <summary>The URL as a report may show it.</summary>
    public string Target => Shown(Url);

    public async Task RunAsync(CheckResults results, Func<HttpResponseMessage, Task> read, CancellationToken cancellation)
    {
        var connections = 0;
        var handler = LenientHttp.NewHandler();
        (handler.AllowAutoRedirect, handler.UseProxy, handler.SslOptions) = (false, false, _validator.OptionsFor(results));
        handler.ConnectCallback = async (to, _) =>
        {
            var stream = await TcpDialogue.ConnectAsync(to.DnsEndPoint.Host, to.DnsEndPoint.Port, results, cancellation);
            if (++connections == 1)
            {
                results.Elapsed("connect-ms");
            }

            results.Stage = "waiting for the response";
            return stream;
        };
        using var client = new HttpMessageInvoker(handler);

        var (url, asGet) = (_request.Url, false);
        for (var redirects = 0; ; redirects++)
        {
            using var request = _request.To(url, asGet);
            using var response = await client.SendAsync(request, cancellation);
            if (_maxRedirects == 0 || (int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                || response.Headers.Raw("Location") is not [var next])
            {
                if (redirects > 0)
                {
                    results.Text("final-url", Shown(url));
                }

                await read(response);
                return;
            }

            if (!Uri.TryCreate(url, next, out url) || url.Scheme is not ("http" or "https"))
            {
                throw new ServiceDownException("redirected to something that is no http or https URL");
            }

            if (redirects == _maxRedirects)
            {
                throw new ServiceDownException($"more than {_maxRedirects} redirects, the last to {Shown(url)}");
            }

            asGet |= response.StatusCode is not (HttpStatusCode.TemporaryRedirect or HttpStatusCode.PermanentRedirect);
        }
    }

    // The user information and the query may hold secrets.
    private static string Shown(Uri url) =>
        url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
}
