namespace Argus.Head.Platform.Web;

/// <summary>The address at which people reach the Head, for links that are read elsewhere.</summary>
/// <param name="Url">Ends in a slash. Null if none is configured.</param>
internal sealed record PublicAddress(Uri? Url)
{
    /// <summary>Escaped, such as "/mon"; empty at the root.</summary>
    public string SubPath { get; } = Url?.AbsolutePath.TrimEnd('/') ?? "";

    public static PublicAddress Read(ConfigElement root) =>
        new(root.Child("web")?.Child("public-url") is { } given ? ReadUrl(given) : null);

    /// <param name="path">Relative to the Head's base address, and already escaped.</param>
    public Uri? Link(string path = "") => Url is null ? null : new(Url.AbsoluteUri + path);

    public Uri? HostLink(string host) => Link(HostAddress.PathOf(host));

    private static Uri? ReadUrl(ConfigElement element) =>
        Uri.TryCreate(element.Text.TrimEnd('/') + "/", UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
        && !url.AbsolutePath.Contains("//") && !url.AbsolutePath.Contains(';')
            ? url
            : element.Expected<Uri>("an address without a query, such as https://ops.example/mon/");
}
