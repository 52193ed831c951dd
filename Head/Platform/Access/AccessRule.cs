namespace Argus.Head.Platform.Access;

/// <summary>Who may use a route. A route without a rule refuses everyone.</summary>
internal enum AccessRule
{
    Public,

    /// <summary>Eyes, admins and local mode.</summary>
    Report,

    /// <summary>Viewers, admins and local mode.</summary>
    Read,

    /// <summary>Whoever may read, and feed tokens.</summary>
    Feed,

    /// <summary>Everyday changes: admins and local mode.</summary>
    Operate,

    /// <summary>Admins alone, even in local mode.</summary>
    Admin,
}
