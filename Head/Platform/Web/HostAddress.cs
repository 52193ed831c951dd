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
        ? $"host/{Placeholder}{suffix}{QueryValues.Encode([("host", host), .. query])}"
        : $"host/{Uri.EscapeDataString(host)}{suffix}{QueryValues.Encode(query)}";

    public static bool IsAwkward(string name) =>
        name is Placeholder or "." or ".." || name.Any(c => c is '/' or '\\' or '%' || char.IsControl(c));
}
