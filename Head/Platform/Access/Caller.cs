namespace Argus.Head.Platform.Access;

internal enum CallerKind
{
    // The API shows these names.
    Stranger,
    Local,
    User,
    Token,
}

/// <param name="Token">Its id, if it is one.</param>
internal sealed record Caller(CallerKind Kind, string Name, Role? Role = null, HostFilter Hosts = default, long? Token = null)
{
    public static Caller Anonymous { get; } = new(CallerKind.Stranger, "not signed in");

    public static Caller Local { get; } = new(CallerKind.Local, "local mode");

    public bool May(AccessRule rule) => rule switch
    {
        AccessRule.Public => true,
        _ when Kind == CallerKind.Local => rule != AccessRule.Admin,
        AccessRule.Report => Role is Access.Role.Eye or Access.Role.Admin,
        AccessRule.Read => Role is Access.Role.Viewer or Access.Role.Admin,
        AccessRule.Feed => Role is Access.Role.Feed or Access.Role.Viewer or Access.Role.Admin,
        _ => Role is Access.Role.Admin,
    };
}
