using System.Net;
using Argus.Head.Platform.Access.Sqlite;

namespace Argus.Head.Site.Auth;

/// <summary>A Head that only its own machine can reach needs no sign-in until it has a user or a token.</summary>
/// <param name="urls">Where it listens.</param>
internal sealed class LocalMode(Database database, string urls)
{
    public bool ListensOnLoopbackAlone { get; } = urls.Split(';')
        .All(url => RequestOrigin.IsLoopback(BindingAddress.Parse(url).Host));

    public bool IsOn => ListensOnLoopbackAlone && !database.Read(UserTable.HasAccounts);

    /// <summary>
    /// A loopback peer is not enough: it may be a proxy, or a browser that another site has sent here, even by DNS rebinding.
    /// </summary>
    public bool Admits(HttpContext context) => !context.Request.IsCrossOrigin() && IsDirect(context) && IsOn;

    public static bool IsDirect(HttpContext context) =>
        context.Connection.RemoteIpAddress is { } peer && IPAddress.IsLoopback(peer)
        && RequestOrigin.IsLoopback(context.Request.Host.Host)
        && !context.Request.IsForwarded();
}
