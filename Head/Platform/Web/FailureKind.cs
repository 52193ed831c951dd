namespace Argus.Head.Platform.Web;

/// <summary>Why a request was not carried out. The site turns it into an HTTP status.</summary>
internal enum FailureKind
{
    Invalid,
    Unauthorized,
    Forbidden,
    NotFound,
    TooSlow,
    Conflict,
    TooLarge,
    UnsupportedFormat,

    /// <summary>A change does not say which version it was made from.</summary>
    VersionRequired,
    TooFrequent,

    /// <summary>The fault is in the Head or its configuration, not in the request.</summary>
    Internal,

    /// <summary>Another server, such as a mail relay, failed.</summary>
    Upstream,
    Unavailable,
}
