using System.Net;

namespace Argus.Head.Platform.Web;

/// <summary>The peers whose X-Forwarded headers are believed.</summary>
internal sealed record TrustedProxies(IReadOnlyList<IPNetwork> Networks)
{
    public static TrustedProxies Read(ConfigElement root) =>
        new([.. (root.Child("web")?.Child("trusted-proxies")?.Children("proxy") ?? []).Select(ReadNetwork).OfType<IPNetwork>()]);

    public bool Include(IPAddress? peer) =>
        peer is not null && Networks.Any(network => network.Contains(peer.IsIPv4MappedToIPv6 ? peer.MapToIPv4() : peer));

    private static IPNetwork? ReadNetwork(ConfigElement element)
    {
        // .NET would take "10.1" for 10.0.0.1.
        var (text, isV6) = (element.Text, element.Text.Contains(':'));
        var withLength = text.Contains('/') ? text : $"{text}/{(isV6 ? 128 : 32)}";
        return (isV6 || text.Count('.') == 3) && IPNetwork.TryParse(withLength, out var network)
            ? network
            : element.Expected<IPNetwork?>("an IP address or a network, such as 127.0.0.1 or 10.0.0.0/24");
    }
}
