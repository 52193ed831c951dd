namespace Argus.Head.Site.Auth;

/// <summary>How a route keeps other hosts from a token that is limited to some.</summary>
internal enum HostScope
{
    /// <summary>It shows any host, so it refuses such tokens.</summary>
    Fleet,

    /// <summary>It concerns only the host in its {host} segment or host parameter, which is checked before it runs.</summary>
    Named,

    /// <summary>It asks the caller about each host itself, or concerns none.</summary>
    Filtered,
}
