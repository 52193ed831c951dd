namespace Argus.Eye.Probes.Updates;

/// <summary>What a package manager knows from the lists that it has.</summary>
/// <param name="Packages">Null if it has no lists.</param>
/// <param name="Security">Those among them that mend a vulnerability; null if the lists do not say.</param>
/// <param name="ListsTime">How new the lists are.</param>
/// <param name="Doubt">Why there may be more updates than these.</param>
internal sealed record PendingUpdates(string[]? Packages, string[]? Security, DateTimeOffset? ListsTime, string? Doubt)
{
    /// <summary>Those that an upgrade would leave out, such as held ones.</summary>
    public string[] KeptBack { get; init; } = [];

    public static PendingUpdates Unknown(string doubt) => new(null, null, null, doubt);
}
