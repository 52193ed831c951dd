using System.Net;

namespace Argus.Head.Platform.Access;

/// <summary>Who made a change, as the audit log names them.</summary>
internal sealed record Actor(string Name, string? Address)
{
    public static Actor CommandLine => new($"command line ({Environment.UserName})", null);

    public static Actor Of(Caller caller, IPAddress? address) =>
        new(caller.Kind == CallerKind.Token ? $"token {caller.Name}" : caller.Name, address?.ToString());
}
