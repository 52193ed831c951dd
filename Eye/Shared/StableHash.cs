namespace Argus.Eye.Shared;

/// <summary>FNV-1a, which unlike <see cref="string.GetHashCode()"/> is the same in every run.</summary>
internal static class StableHash
{
    public static uint Of(string text) => text.Aggregate(2166136261, (hash, character) => (hash ^ character) * 16777619);

    /// <summary>For names among which a collision must not happen.</summary>
    public static ulong Wide(string text)
    {
        var hash = 14695981039346656037;
        foreach (var character in text)
        {
            hash = (hash ^ character) * 1099511628211;
        }

        return hash;
    }
}
