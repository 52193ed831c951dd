using Argus.Eye.Probes.Web;

namespace Argus.Eye.Probes.Checks;

/// <summary>Fetches a URL over a new connection, following redirects.</summary>
internal sealed class HttpCheck(ProbeArguments words, TimeProvider time)
{
    public const string Help = $"""
        Usage: http URL [OPTION...]

        Checks a web page: its status, content, timing and certificate.
        A SECRET is file:PATH, env:NAME or the text itself.

        Options:
          --status CODES           Such as 200,401 or 200-399. Default: 200-299.
          --contains TEXT          Must be in the body. Repeatable.
          --lacks TEXT             Must not be in the body. Repeatable.
          --matches REGEX          Must match the body. Repeatable.
          --max-bytes N            Read and search only so much of the unpacked body. Default: 2097152.
          --redirects N            Follow so many. With 0, the redirect itself is judged. Default: 10.
          --method METHOD          Default: GET, or POST with --body.
          --body TEXT              Sent with the request.
          --header SECRET          'Name: value'. Repeatable.
          --user NAME              Basic authentication, with --password SECRET.
        {CertificateValidator.Help}
        {CheckArguments.Help}

        Examples:
          argus-eye probe http https://shop.example/ --contains Basket
          argus-eye probe http http://192.0.2.1/health --header file:/etc/argus/authorization --name api
        """;

    private readonly HttpCheckRequest _request = new(words);
    private readonly HttpExpectation _expectation = new(words);
    private readonly CertificateValidator _validator = new(words, time);
    private readonly int _maxRedirects = words.Count("--redirects", 0, 50) ?? 10;

    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        string[] options =
        [
            "--status", "--contains", "--lacks", "--matches", "--max-bytes", "--redirects",
            "--method", "--body", "--header", "--user", "--password", "--ca-file",
        ];
        var words = CheckArguments.Parse("http", "one URL", arguments, options, ["--insecure"], folder);
        var check = new HttpCheck(words, context.Time);
        return new("http", Shown(check._request.Url), words, context.Time, check.RunAsync);
    }

    // The user information and the query may hold secrets.
    private static string Shown(Uri url) =>
        url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    private async Task RunAsync(CheckResults results, CancellationToken cancellation)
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

                await _expectation.VerifyAsync(response, results, cancellation);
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
}
