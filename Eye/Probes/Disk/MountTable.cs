namespace Argus.Eye.Probes.Disk;

/// <summary>The machine's mounts as its administrator sees them, read without touching any.</summary>
internal sealed class MountTable(SystemRoot system)
{
    private (string Machine, string? Container) _texts;
    private List<Mount> _mounts = [];

    /// <summary>One mount for each path, the oldest first. It is the same list for as long as the mounts stay the same.</summary>
    public List<Mount> Read()
    {
        var machine = system.ReadAsMachine("mountinfo");
        var container = system.IsOwn || !system.IsLive ? null : system.Read("proc/self/mountinfo");
        if (_texts == (machine, container))
        {
            return _mounts;
        }

        var mounts = MarkCovered(Mount.ParseTable(machine));
        mounts = container is null ? WithoutSandbox(mounts) : mounts;

        // Measuring an automount point would mount it.
        mounts = Uppermost(mounts.Where(mount => mount.Type != "autofs"));
        (_texts, _mounts) = ((machine, container), container is null ? mounts : MarkAbsent(mounts, container));
        return _mounts;
    }

    // A later mount hides an earlier one at its path.
    private static List<Mount> Uppermost(IEnumerable<Mount> mounts) =>
        [.. mounts.OrderBy(mount => mount.WhyUnreachable is null).Reverse().DistinctBy(mount => mount.Path).Reverse()];

    // A later mount on a folder above hides it too, and its path would then give another filesystem's usage.
    private static List<Mount> MarkCovered(List<Mount> mounts)
    {
        var byPath = mounts.Index().ToLookup(each => each.Item.Path);
        var parents = mounts.DistinctBy(mount => mount.Id).ToDictionary(mount => mount.Id, mount => mount.ParentId);
        return [.. mounts.Select((mount, index) =>
            CoverOf(mount, index) is { } cover ? mount with { WhyUnreachable = $"hidden by the mount at {cover.Path}" } : mount)];

        Mount? CoverOf(Mount mount, int index) => Mount.FoldersAbove(mount.Path).SkipLast(1).SelectMany(folder => byPath[folder])
            .FirstOrDefault(later => later.Index > index
                && !IsMountedOn(mount.Id, later.Item.Id) && IsMountedOn(mount.Id, later.Item.ParentId)).Item;

        bool IsMountedOn(string id, string ancestor)
        {
            for (var steps = 0; steps < parents.Count && id != ancestor && parents.TryGetValue(id, out var parent); steps++)
            {
                id = parent;
            }

            return id == ancestor;
        }
    }

    // systemd mounts folders on themselves to change their flags, and private ones on /tmp. Such a /home is no disk.
    private List<Mount> WithoutSandbox(List<Mount> mounts)
    {
        var byPath = mounts.ToLookup(mount => mount.Path);
        var suspects = mounts.Where(mount => mount.Root != "/" && Mount.FoldersAbove(mount.Path).Prepend(mount.Path)
            .SelectMany(folder => byPath[folder]).Any(outer => Repeats(mount, outer))).ToHashSet();
        if (suspects.Count == 0)
        {
            return mounts;
        }

        var outside = Mount.ParseTable(system.ReadIfPresent("proc/1/mountinfo") ?? "")
            .Select(mount => (mount.Path, mount.Root)).ToHashSet();
        return [.. mounts.Where(mount => !suspects.Contains(mount) || outside.Contains((mount.Path, mount.Root)))];

        static bool Repeats(Mount mount, Mount outer) => outer.DeviceNumber == mount.DeviceNumber && outer.Root != mount.Root
            && (mount.Root.Contains("/systemd-private-")
                || mount.Root == outer.Root.TrimEnd('/') + mount.Path[outer.Path.TrimEnd('/').Length..]);
    }

    // What the host mounts after a container has started reaches that container only if it was set up for it.
    private List<Mount> MarkAbsent(List<Mount> mounts, string container)
    {
        var root = Posix.RealPath(system.PathOf("/")).TrimEnd('/');
        var ours = Uppermost(MarkCovered(Mount.ParseTable(container)))
            .Where(mount => mount.WhyUnreachable is null).ToDictionary(mount => mount.Path, mount => mount.DeviceNumber);
        return [.. mounts.Select(mount => mount.WhyUnreachable is not null || DeviceAt(root + mount.Path) == mount.DeviceNumber
            ? mount
            : mount with
            {
                WhyUnreachable = $"not mounted below {root}; share the host's / with the option rslave",
                IsMissed = true,
            })];

        string? DeviceAt(string path) =>
            Mount.FoldersAbove(path).Prepend(path).Select(ours.GetValueOrDefault).FirstOrDefault(device => device is not null);
    }
}
