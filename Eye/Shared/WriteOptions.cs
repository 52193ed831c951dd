namespace Argus.Eye.Shared;

[Flags]
internal enum WriteOptions
{
    None = 0,

    /// <summary>For what is saved often and harmless to lose. A power cut may leave the file old or damaged.</summary>
    SkipSync = 1,

    OwnerOnly = 2,

    /// <summary>Replaces the target of a symbolic link, and keeps the permissions of a file that exists.</summary>
    KeepLinkAndMode = 4,

    /// <summary>For a file that others may be writing too. Otherwise the next write reuses a draft that a kill left.</summary>
    UniqueDraft = 8,

    /// <summary>For a file that people also edit by hand, and that may hold secrets.</summary>
    Configuration = OwnerOnly | KeepLinkAndMode | UniqueDraft,
}
