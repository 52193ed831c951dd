using System.Security.Cryptography;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Auth;

/// <summary>
/// The link that creates the first admin. It lasts until there is one or the Head stops, and is stored nowhere.
/// </summary>
internal sealed class SetupLink(UserStore users, LocalMode local)
{
    private volatile byte[]? _hash;

    /// <summary>Null if there is an admin, or if only this machine can reach the Head.</summary>
    public Uri? Issue(IEnumerable<string> listening)
    {
        if (local.ListensOnLoopbackAlone || users.HasAdmin)
        {
            return null;
        }

        var code = Secret.Create();
        _hash = Secret.Hash(code);
        var address = listening.Select(BindingAddress.Parse)
            .OrderBy(each => (RequestOrigin.IsLoopback(each.Host), each.Scheme != "https")).First();
        return new($"{address.Scheme}://{ListeningAddress.HostOf(address)}:{address.Port}/setup?code={code}");
    }

    public bool Accepts(string? code) =>
        _hash is { } hash && code is not null && CryptographicOperations.FixedTimeEquals(hash, Secret.Hash(code))
        && !users.HasAdmin;

    public void Revoke() => _hash = null;
}
