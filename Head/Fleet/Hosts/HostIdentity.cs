namespace Argus.Head.Fleet.Hosts;

/// <summary>What a setting can choose a host by.</summary>
/// <param name="FormerNames">Those that it gave up, and that no other host has had since.</param>
internal readonly record struct HostIdentity(string Name, IReadOnlyList<string> FormerNames, IEnumerable<string> Tags)
{
    /// <summary>A host of which only the name is known.</summary>
    public static HostIdentity Named(string name) => new(name, [], []);

    /// <summary>Whether a word of a search occurs in its name or in a tag, or begins a tag as in tag:live.</summary>
    /// <remarks>A former name needs whole words, so that a limited token cannot spell it out.</remarks>
    public bool HasWord(string word) => Name.Contains(word, StringComparison.OrdinalIgnoreCase)
        || Tags.Any(tag => tag.Contains(word, StringComparison.OrdinalIgnoreCase)
            || (word.StartsWith("tag:", StringComparison.OrdinalIgnoreCase)
                && tag.AsSpan().StartsWith(word.AsSpan("tag:".Length), StringComparison.OrdinalIgnoreCase)))
        || FormerNames.Any(name => name.Split(' ').Contains(word, StringComparer.OrdinalIgnoreCase));

    public bool AnswersTo(string name) =>
        Name.Equals(name, StringComparison.OrdinalIgnoreCase) || FormerNames.Contains(name, StringComparer.OrdinalIgnoreCase);
}
