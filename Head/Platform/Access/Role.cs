namespace Argus.Head.Platform.Access;

/// <summary>Stored by name. Users are viewers or admins; a token may have any role.</summary>
internal enum Role
{
    Eye,
    Feed,
    Viewer,
    Admin,
}
