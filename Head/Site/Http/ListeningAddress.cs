using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace Argus.Head.Site.Http;

internal sealed class ListeningAddress(IServer server) : IListeningAddress
{
    public Uri? Url => (server.Features.Get<IServerAddressesFeature>()?.Addresses ?? [])
        .Select(BindingAddress.Parse).Where(bound => !bound.IsUnixPipe && !bound.IsNamedPipe)
        .Select(bound => new UriBuilder(bound.Scheme, HostOf(bound), bound.Port).Uri)
        .OrderBy(url => url.IsLoopback).FirstOrDefault();

    /// <summary>The machine's name in place of an address that means "any".</summary>
    public static string HostOf(BindingAddress bound) =>
        bound.Host is "0.0.0.0" or "[::]" or "*" or "+" ? Dns.GetHostName() : bound.Host;
}
