using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Text;

namespace Argus.Head.Platform.Web;

/// <summary>
/// A host's name in a URL's path. Browsers and proxies rewrite slashes and dots there, so a name that has them travels as
/// <c>-</c> with the real one in the query.
/// </summary>
internal static class HostAddress
{
    public const string Placeholder = "-";

    /// <summary>A path relative to the Head's base address: "host/web1", or "host/web1/report.xml".</summary>
    public static string PathOf(string host, string suffix = "", params (string Name, string? Value)[] query) => IsAwkward(host)
        ? $"host/{Placeholder}{suffix}{Query([("host", host), .. query])}"
        : $"host/{Uri.EscapeDataString(host)}{suffix}{Query(query)}";

    public static bool IsAwkward(string name) =>
        name is Placeholder or "." or ".." || name.Any(c => c is '/' or '\\' or '%' || char.IsControl(c));

    /// <summary>A query string without the parameters that are null or empty.</summary>
    public static string Query(params (string Name, string? Value)[] parameters) => QueryString
        .Create(
            parameters.Where(each => !string.IsNullOrEmpty(each.Value))
                .Select(each => KeyValuePair.Create(each.Name, each.Value)))
        .ToUriComponent();

    /// <summary>The host that the route's {host} or the host parameter names.</summary>
    /// <exception cref="RequestException">There is none.</exception>
    public static MonitoredHost Named(this HostRegistry hosts, HttpRequest request)
    {
        var names = Candidates(request) is [_, ..] some ? some : throw RequestException.Invalid("The parameter host is missing.");
        return names.Select(hosts.Find).FirstOrDefault(host => host is not null)
            ?? throw RequestException.NotFound($"No host named '{names[0].Shortened(255)}' has reported.");
    }

    /// <summary>Every name that <see cref="Named"/> would try.</summary>
    public static string[] Candidates(HttpRequest request, string parameter = "host")
    {
        var segment = request.RouteValues[parameter] as string;
        var name = segment is null or Placeholder ? request.Query.Text(parameter) ?? segment : segment;

        // The server leaves an escaped slash as it is in a path.
        return name is null ? [] : [name, name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)];
    }
}
