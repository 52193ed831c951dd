namespace Argus.Head.Fleet.Hosts;

/// <summary>What a setting can choose a host by.</summary>
/// <param name="FormerNames">Those that it gave up, and that no other host has had since.</param>
internal readonly record struct HostIdentity(string Name, IReadOnlyList<string> FormerNames, IEnumerable<string> Tags)
{
    /// <summary>A host of which only the name is known.</summary>
    public static HostIdentity Named(string name) => new(name, [], []);

    public bool AnswersTo(string name) =>
        Name.Equals(name, StringComparison.OrdinalIgnoreCase) || FormerNames.Contains(name, StringComparer.OrdinalIgnoreCase);
}
