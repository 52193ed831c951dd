using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Probes.Disk;

/// <summary>What ZFS's own program says. Only it counts snapshots, volumes and unmounted datasets.</summary>
/// <param name="Spaces">Of pools and of parent datasets, by name.</param>
/// <param name="Failures">Why it has said nothing of a pool, by that pool's name.</param>
internal sealed record ZfsUsage(Dictionary<string, DiskSpace> Spaces, Dictionary<string, string> Failures);

/// <summary>Runs <c>zfs get</c>, which needs /dev/zfs but no privilege.</summary>
internal sealed class ZfsCommand(Tool zfs, ProbeContext context)
{
    private const string Statistics = "proc/spl/kstat/zfs";
    private const int MaxParents = 1000;

    /// <summary>Null where there is no such program, or where the root is a copy of another machine's files.</summary>
    public static ZfsCommand? Find(ProbeContext context) =>
        context.System.IsLive && Tool.Find("zfs") is { } zfs ? new(zfs, context) : null;

    public async Task<ZfsUsage> AskAsync(IEnumerable<Mount> mounts, CancellationToken cancellation)
    {
        var datasets = mounts.Where(mount => mount.IsZfsDataset).Select(mount => mount.Source).ToList();
        var pools = datasets.Select(ZfsPool.PoolOf)
            .Union(context.System.Names(Statistics).Where(name => StateOf(name) is not null)).ToList();

        // On a suspended pool the program may hang beyond the reach of any signal.
        var suspended = pools.FindAll(pool => StateOf(pool) == "SUSPENDED");
        var names = pools.Union(datasets.SelectMany(ZfsPool.ParentsOf).Distinct().Take(MaxParents))
            .Where(name => name is [not '-', ..] && !suspended.Contains(ZfsPool.PoolOf(name))).ToList();
        var (output, failure) = names.Count == 0 ? ("", "") : await RunAsync(names, cancellation);
        var spaces = Parse(output);
        return new(spaces, pools.Except(spaces.Keys).ToDictionary(
            pool => pool, pool => suspended.Contains(pool) ? "the pool is suspended" : failure));
    }

    // Two lines for each name, in the order asked for.
    private static Dictionary<string, DiskSpace> Parse(string output)
    {
        Dictionary<string, DiskSpace> spaces = [];
        foreach (var rows in SystemRoot.Lines(output).Select(line => line.Split('\t')).GroupBy(row => row[0], row => row[^1]))
        {
            if (rows.ToList() is [var first, var second] && ulong.TryParse(first, CultureInfo.InvariantCulture, out var used)
                && ulong.TryParse(second, CultureInfo.InvariantCulture, out var available))
            {
                spaces[rows.Key] = DiskSpace.Of(used, available);
            }
        }

        return spaces;
    }

    private async Task<(string Output, string Failure)> RunAsync(List<string> names, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(Filesystems.TimeLimit, context.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellation);
        try
        {
            var run = await zfs.RunAsync(["get", "-Hp", "-o", "name,value", "used,available", .. names], either.Token);
            return (run.Output, $"zfs get failed: {SafeText.ForXml(SafeText.Excerpt(run.Errors, 200))}");
        }
        catch (SubprocessException e)
        {
            return ("", e.Message);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return ("", "zfs get does not answer");
        }
    }

    private string? StateOf(string pool) => context.System.ReadIfPresent($"{Statistics}/{pool}/state")?.Trim();
}
