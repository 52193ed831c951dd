namespace Argus.Eye.Shared;

/// <summary>FNV-1a, which unlike <see cref="string.GetHashCode()"/> is the same in every run.</summary>
internal static class StableHash
{
    public static uint Of(string text) => text.Aggregate(2166136261, (hash, character) => (hash ^ character) * 16777619);
}
