namespace Argus.Head.Fleet.Hosts;

/// <summary>What a setting can choose a host by.</summary>
/// <param name="FormerNames">Those that it gave up, and that no other host has had since.</param>
internal readonly record struct HostIdentity(string Name, IReadOnlyList<string> FormerNames, IEnumerable<string> Tags)
{
    /// <summary>A host of which only the name is known.</summary>
    public static HostIdentity Named(string name) => new(name, [], []);

    /// <summary>Whether a word of a search occurs in its name or in a tag, or begins a tag as in tag:live.</summary>
    /// <remarks>A former name needs whole words, so that a limited token cannot spell it out.</remarks>
    public bool HasWord(string word)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        if (Name.Contains(word, AnyCase))
        {
            return true;
        }

        var isForTag = word.StartsWith("tag:", AnyCase);
        foreach (var tag in Tags as string[] ?? [.. Tags])
        {
            if (tag.Contains(word, AnyCase) || (isForTag && tag.AsSpan().StartsWith(word.AsSpan("tag:".Length), AnyCase)))
            {
                return true;
            }
        }

        return FormerNames.Count > 0
            && FormerNames.SelectMany(name => name.Split(' ')).Contains(word, StringComparer.OrdinalIgnoreCase);
    }

    public bool AnswersTo(string name) =>
        Name.Equals(name, StringComparison.OrdinalIgnoreCase) || FormerNames.Contains(name, StringComparer.OrdinalIgnoreCase);
}
