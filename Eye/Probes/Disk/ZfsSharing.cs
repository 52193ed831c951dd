namespace Argus.Eye.Probes.Disk;

/// <summary>Works out which datasets share their free space, from the fact that they show the same amount of it.</summary>
internal static class ZfsSharing
{
    // Datasets are measured a moment apart, while the pool is being written to.
    private const double Tolerance = 0.002;

    public static List<ZfsPool> PoolsOf(IEnumerable<Filesystem> filesystems, ZfsUsage answer)
    {
        var datasets = filesystems
            .Select(each => each is { Mount.IsZfsDataset: true, Space: { } space } ? new Dataset(each.Mount, space) : null)
            .OfType<Dataset>().ToLookup(each => ZfsPool.PoolOf(each.Name));
        var names = datasets.Select(pool => pool.Key).Union(answer.Spaces.Keys.Select(ZfsPool.PoolOf))
            .Union(answer.Failures.Keys);
        return
        [
            .. names.Order(StringComparer.Ordinal).SelectMany(name => answer.Failures.TryGetValue(name, out var error)
                ? [new(name, null, []) { Error = error }]
                : Divide(name, [.. datasets[name]], answer.Spaces)),
        ];
    }

    // From the top down, so that each dataset goes to the highest parent whose free space it shares.
    private static IEnumerable<ZfsPool> Divide(string pool, List<Dataset> datasets, Dictionary<string, DiskSpace> known)
    {
        var unclaimed = datasets.ToHashSet();
        var parents = datasets.SelectMany(each => ZfsPool.ParentsOf(each.Name)).Append(pool);
        foreach (var name in parents.Distinct().Order(StringComparer.Ordinal))
        {
            var tree = datasets.FindAll(each => ZfsPool.IsWithin(each.Name, name));
            var (top, exact) = (tree.Find(each => each.Name == name), known.GetValueOrDefault(name));
            var available = (exact ?? top?.Space)?.AvailableBytes ?? tree.Max(each => each.Space.AvailableBytes);
            var space = exact ?? DiskSpace.Of(Used(tree), available);

            // A reservation gives a dataset more than the pool has left for others.
            var margin = Tolerance * space.Bytes;
            var (least, most) = (available - margin, name == pool ? double.MaxValue : available + margin);
            var members = tree.FindAll(each =>
                unclaimed.Contains(each) && each.Space.AvailableBytes >= least && each.Space.AvailableBytes <= most);
            var isShared = (name == pool, exact is not null) switch
            {
                (true, true) => true,
                (true, false) => members.Count > 1 || (top is not null && tree.Count > 1),
                (false, true) => members.Exists(each => each != top),
                (false, false) => members.Count > 1,
            };
            if (!isShared)
            {
                continue;
            }

            // Equally large datasets may have equal quotas, and then the room that they have left says nothing of the others.
            if (exact is null && top is null && members.TrueForAll(each => IsAsLarge(each, members[0], margin)))
            {
                space = DiskSpace.Of(Used(members), available);
            }

            unclaimed.ExceptWith(members);
            yield return new(name, space, [.. members.Select(each => each.Mount)]) { IsEstimate = exact is null };
        }
    }

    private static bool IsAsLarge(Dataset one, Dataset other, double margin) =>
        Math.Abs((double)one.Space.Bytes - other.Space.Bytes) <= margin;

    private static ulong Used(List<Dataset> datasets) =>
        datasets.DistinctBy(each => each.Name).Aggregate(0UL, (sum, each) => sum + each.Space.UsedBytes);

    private sealed record Dataset(Mount Mount, DiskSpace Space)
    {
        public string Name => Mount.Source;
    }
}
