using Argus.Eye.Probes.Web;

namespace Argus.Eye.Probes.Checks;

internal sealed class HttpCheckRequest
{
    private readonly List<(string Name, string Value)> _headers;
    private readonly HttpMethod _method;
    private readonly string? _body;

    public HttpCheckRequest(string address, ProbeArguments words)
    {
        Url = !address.Any(char.IsWhiteSpace) && Uri.TryCreate(address, UriKind.Absolute, out var url)
            && url.Scheme is "http" or "https"
            ? url
            : throw new ProbeException("the URL must look like https://shop.example/path, with %20 for a space");
        if (Url.UserInfo.Length > 0)
        {
            Allowance.Forbid("a user or a password in its URL");
        }

        _body = words.One("--body");
        var method = words.One("--method")?.ToUpperInvariant() ?? (_body is null ? "GET" : "POST");
        _method = IsToken(method) ? new(method) : throw new ProbeException("--method must be a word such as GET, HEAD or POST");
        _headers = [.. words.All("--header").Select(given => ParseHeader(words.Reveal("--header", given)))];
        if (Credentials(words) is { } credentials)
        {
            _headers.Add(("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials))}"));
        }
    }

    public Uri Url { get; }

    /// <param name="asGet">After a redirect that drops the method and the body.</param>
    public HttpRequestMessage To(Uri url, bool asGet)
    {
        var named = LenientHttp.WithAsciiHost(Url);
        url = LenientHttp.WithAsciiHost(url);
        var request = new HttpRequestMessage(asGet && _method != HttpMethod.Head ? HttpMethod.Get : _method, url);

        // Secrets are for the server that was named, and not for one that it points to.
        var isUpgrade = url.Scheme == "https" && url.IsDefaultPort && Url.IsDefaultPort;
        if (url.Host == named.Host && (isUpgrade || (url.Scheme == Url.Scheme && url.Port == Url.Port)))
        {
            request.Content = asGet || _body is null ? null : new ByteArrayContent(Encoding.UTF8.GetBytes(_body));
            foreach (var (name, value) in _headers)
            {
                _ = request.Headers.TryAddWithoutValidation(name, value)
                    || request.Content?.Headers.TryAddWithoutValidation(name, value) == true;
            }
        }

        foreach (var (name, value) in new[] { ("User-Agent", "argus-eye"), ("Accept", "*/*") }.Where(
            each => !request.Headers.Contains(each.Item1)))
        {
            request.Headers.Add(name, value);
        }

        return request;
    }

    private static bool IsToken(string text) =>
        text.Length > 0 && text.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_' or '.');

    private static (string, string) ParseHeader(string header) => header.Split(':', 2) switch
    {
        [var name, var value] when IsToken(name) && value.All(IsPrintable) => (name, value.Trim()),
        [var name, var value] when name.Equals("Host", StringComparison.OrdinalIgnoreCase)
            && string.Join(':', value.Trim().Split(':').Select(part => DomainName.ToAscii(part) ?? part)) is var host
            && host.All(IsPrintable) => (name, host),
        _ => throw new ProbeException("--header must look like 'Name: value', in ASCII on one line"),
    };

    private static bool IsPrintable(char character) => character is >= ' ' and <= '~';

    private string? Credentials(ProbeArguments words) => (words.One("--user"), words.One("--password")) switch
    {
        ({ } user, { } password) => $"{user}:{words.Reveal("--password", password)}",
        (null, null) when Url.UserInfo.Length == 0 => null,
        (null, null) => Uri.UnescapeDataString(Url.UserInfo) + (Url.UserInfo.Contains(':') ? "" : ":"),
        _ => throw new ProbeException("--user and --password go together"),
    };
}
