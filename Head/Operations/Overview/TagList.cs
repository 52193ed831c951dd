namespace Argus.Head.Operations.Overview;

/// <summary>The most used tags, and how many there are in all.</summary>
internal sealed record TagList(IReadOnlyList<string> Commonest, int Count)
{
    private const int MaxListed = 300;

    public static TagList Of(Dictionary<string, int> hostsByTag) =>
        new([.. hostsByTag.OrderByDescending(tag => tag.Value).Take(MaxListed).Select(tag => tag.Key)], hostsByTag.Count);
}
