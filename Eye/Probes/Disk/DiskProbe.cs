using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>Space and inodes of mounted filesystems, space of ZFS pools, and the traffic of block devices.</summary>
internal sealed class DiskProbe(NameFilter filter, ProbeContext context, Func<string, DiskSpace> measure, ZfsCommand? zfs = null)
    : IProbe
{
    private const int MaxNamedInNote = 5;

    private readonly MountTable _table = new(context.System);
    private readonly Filesystems _filesystems = new(path => measure(context.System.PathOf(path)), context.Time);

    // A guest sees too few of its host's datasets to speak of their pool.
    private readonly bool _hasPools = !Container.IsGuest(context.System);

    private (List<Mount>? Table, List<Mount[]> Chosen, List<Mount[]> Siblings) _choice;

    public string Name => "disk";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var table = _table.Read();
        if (!ReferenceEquals(table, _choice.Table))
        {
            var selected = MountFilter.Select(table, filter);
            _choice = (table, selected, _hasPools ? UnchosenDatasets(table, selected) : []);
        }

        var (_, chosen, siblings) = _choice;

        // Counters first: a wait for a dead mount would put them out of step with the report's time.
        var devices = BlockDevices.Read(context.System, filter.IsEmpty ? null : [.. chosen.Select(mounts => mounts[0])]);

        var asking = _hasPools && zfs is not null && (filter.IsEmpty || chosen.Exists(mounts => mounts[0].IsZfsDataset))
            ? zfs.AskAsync(table, cancellation)
            : Task.FromResult(new ZfsUsage([], []));
        var measured = await _filesystems.MeasureAsync([.. chosen, .. siblings], cancellation);

        var unchosen = siblings.SelectMany(mounts => mounts).ToHashSet();
        var (reported, skipped) = SplitByReach(measured.FindAll(each => !unchosen.Contains(each.Mount)));
        var answer = await asking;
        var isZfs = answer.Spaces.Count + answer.Failures.Count > 0 || measured.Exists(each => each.Mount.IsZfs);
        var pools = _hasPools && isZfs ? ZfsSharing.PoolsOf(measured, answer) : [];
        pools.RemoveAll(pool => !filter.IsEmpty && !reported.Exists(each => ZfsPool.IsWithin(each.Mount.Source, pool.Name)));
        var poolOf = pools.SelectMany(pool => pool.Members, (pool, mount) => (mount, pool.Name)).ToDictionary();
        return new(ProbeElement.Of(
            Name,
            pools.Select((pool, index) => pool.ToElement(index)),
            reported.Select((each, index) => each.ToElement(index, poolOf.GetValueOrDefault(each.Mount))),
            devices,
            chosen.Count == 0 && !filter.IsEmpty ? ProbeElement.Note($"No mount point matches {filter}.") : null,
            skipped.Count > 0 ? NoteOn(skipped) : null));
    }

    private static XElement NoteOn(List<Filesystem> skipped)
    {
        var paths = string.Join(", ", skipped.Take(MaxNamedInNote).Select(each => each.Mount.Path));
        var more = skipped.Count > MaxNamedInNote ? " and others" : "";
        return ProbeElement.Note($"Not measured, being hidden or in a folder that the Eye may not enter: {paths}{more}.");
    }

    // A pool's use is that of all its datasets, whichever of them the patterns choose.
    private static List<Mount[]> UnchosenDatasets(List<Mount> table, List<Mount[]> chosen)
    {
        var datasets = chosen.Select(mounts => mounts[0]).Where(mount => mount.IsZfsDataset).ToList();
        var pools = datasets.Select(each => ZfsPool.PoolOf(each.Source)).ToHashSet();
        var devices = datasets.Select(each => each.DeviceNumber).ToHashSet();
        var others = table.Where(each => each.IsZfsDataset && !devices.Contains(each.DeviceNumber));
        return MountFilter.Select(others.Where(each => pools.Contains(ZfsPool.PoolOf(each.Source))), new([]));
    }

    private (List<Filesystem> Reported, List<Filesystem> Skipped) SplitByReach(List<Filesystem> wanted)
    {
        var reached = wanted.Where(each => !each.IsOutOfReach).Select(each => each.Mount.Path);
        var isSkipped = wanted.ToLookup(each => each.IsOutOfReach && !filter.Names(each.Mount.Path, reached));
        return ([.. isSkipped[false]], [.. isSkipped[true]]);
    }
}
