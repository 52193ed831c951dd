using Argus.Eye.Probes.Checks;
using Argus.Eye.Probes.Web;

namespace Argus.Eye.Probes.Servers;

internal sealed partial class NginxProbe
{
    public const string Help = $"""
        Usage: nginx [URL | HOST[:PORT]] [OPTION...]

        Reads nginx's stub_status page: connections against their limit, requests and refusals.
        The default host is 127.0.0.1. Without a path it tries /nginx_status, /stub_status, /basic_status and /status.

        Options:
          --max-connections N      The limit: worker_processes times worker_connections.
          --config-file FILE       Read the limit here. Default: /etc/nginx/nginx.conf, if it is this server's.
          --header SECRET          'Name: value'. Repeatable. A SECRET is file:PATH, env:NAME or the text itself.
          --user NAME              Basic authentication, with --password SECRET.
        {CertificateValidator.Help}
        {ServerProbe.Help}

        Examples:
          argus-eye probe nginx
          argus-eye probe nginx http://192.0.2.1:8080/status --max-connections 4096 --name edge
        """;

    private readonly HttpExchange[] _pages;
    private readonly int? _limit;
    private readonly string? _configuration;
    private readonly SystemRoot _system;

    // The page that answered is asked first, so that the others do not fill the log.
    private int _first;

    private NginxProbe(ProbeArguments words, ProbeContext context)
    {
        var address = words.Operands.FirstOrDefault() ?? "127.0.0.1";
        address = address.Contains("://") ? address : $"http://{address}";
        var given = new HttpExchange(address, words, context.Time);
        string[] paths = ["nginx_status", "stub_status", "basic_status", "status"];
        _pages = given.Url.PathAndQuery == "/" && !address.EndsWith('/')
            ? Array.ConvertAll(paths, path => new HttpExchange($"{address}/{path}", words, context.Time))
            : [given];
        Target = words.Operands.Count > 0 ? given.Target : null;
        _limit = words.Count("--max-connections", 1, int.MaxValue);
        (_configuration, _system) = (words.FilePath("--config-file"), context.System);
    }

    private string? Target { get; }

    public static ServerProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = ServerProbe.Parse(
            "nginx", arguments, ["--max-connections", "--config-file", "--header"], ["--insecure"], folder);
        var probe = new NginxProbe(words, context);
        return new("nginx", "nginx", probe.Target, words, context, probe.ReadAsync);
    }

    [GeneratedRegex(
        @"\AActive connections: ([0-9]{1,20})\s+server accepts handled requests[a-z_ ]*\s+([0-9]{1,20}) ([0-9]{1,20}) "
        + @"([0-9]{1,20})[0-9\s]+Reading: ([0-9]{1,20}) Writing: ([0-9]{1,20}) Waiting: ([0-9]{1,20})\s")]
    private static partial Regex StatusPage();

    private async Task ReadAsync(ServerReading reading, CancellationToken cancellation)
    {
        var page = await FetchAsync(reading.Progress, cancellation);
        decimal Number(int group) => DecimalNumber.Parse(page.Groups[group].Value)!.Value;
        reading.Connections(Number(1), _limit ?? ConfiguredLimit(reading));
        reading.Gauge("reading", "connections", null, Number(5));
        reading.Gauge("writing", "connections", null, Number(6));
        reading.Gauge("waiting", "connections", null, Number(7));
        reading.Counter("requests", "requests", "/s", Number(4));
        reading.Counter("accepted-connections", "requests", "/s", Number(2));
        reading.Refused(Math.Max(Number(2) - Number(3), 0));
    }

    private async Task<Match> FetchAsync(CheckResults progress, CancellationToken cancellation)
    {
        var (faults, isFailing) = (new List<string>(), false);
        for (var i = 0; i < _pages.Length; i++)
        {
            var (index, status, page) = ((_first + i) % _pages.Length, 0, Match.Empty);
            await _pages[index].RunAsync(progress, ReadPageAsync, cancellation);
            if (status == 200 && page.Success)
            {
                _first = index;
                return page;
            }

            isFailing |= status >= 500;
            faults.Add($"{_pages[index].Target} {(status == 200 ? "is another page" : $"gives status {status}")}");

            async Task ReadPageAsync(HttpResponseMessage response)
            {
                var body = await new ContentCodings(response.Content).ReadAsync(1024, cancellation);
                (status, page) = ((int)response.StatusCode, StatusPage().Match(Encoding.UTF8.GetString(body.Span)));
            }
        }

        var cause = $"cannot read stub_status: {string.Join(", ", faults)}";
        throw isFailing ? new ServiceDownException(cause) : new ProbeException(cause);
    }

    private decimal? ConfiguredLimit(ServerReading reading)
    {
        var (url, cause) = (_pages[0].Url, "");
        try
        {
            if ((_configuration is not null || url.IsLoopback)
                && new NginxConfiguration(_configuration ?? _system.PathOf("etc/nginx/nginx.conf"), _system) is var found
                && (_configuration is not null || found.Serves(url.Port)) && found.Limit is > 0 and var limit)
            {
                return limit;
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ProbeException)
        {
            cause = _configuration is null ? $" ({e.Message})" : throw new ProbeException($"--config-file: {e.Message}");
        }

        reading.Note($"The limit of connections is not known{cause}. Give --max-connections or --config-file.");
        return null;
    }
}
