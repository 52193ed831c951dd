namespace Argus.Eye.Probes.Disk;

/// <summary>Chooses the mounts worth watching, without touching any of them.</summary>
internal static class MountTable
{
    // Filesystems that live in memory or in the kernel, and images, which are always full.
    private static readonly HashSet<string> NotDisks =
    [
        "binder", "binfmt_misc", "bpf", "cgroup", "cgroup2", "configfs", "debugfs", "devpts", "devtmpfs", "efivarfs", "fusectl",
        "hugetlbfs", "mqueue", "nfsd", "nsfs", "proc", "pstore", "ramfs", "rootfs", "rpc_pipefs", "securityfs", "selinuxfs",
        "sysfs", "tmpfs", "tracefs", "fuse.gvfsd-fuse", "fuse.lxcfs", "fuse.portal", "fuse.snapfuse", "fuse.squashfuse",
        "cramfs", "erofs", "iso9660", "romfs", "squashfs", "udf",
    ];

    public static IReadOnlyList<Mount> Select(string mountInfo, NameFilter filter) =>
    [
        .. SystemRoot.Lines(mountInfo).Select(Mount.Parse).OfType<Mount>()

            // A later mount hides an earlier one at its path. Measuring an automount point would mount it.
            .Where(mount => mount.Type != "autofs")
            .Reverse().DistinctBy(mount => mount.Path).Reverse()
            .Where(mount => IsDisk(mount) ? filter.IsEmpty || filter.Matches(mount.Path) : filter.MatchesWhole(mount.Path))

            // Of one filesystem's mounts the oldest wins, so that a new one does not take over its series.
            .OrderBy(mount => mount.Path != "/").ThenBy(mount => mount.IsPartial)
            .DistinctBy(mount => mount.DeviceNumber)
            .OrderBy(mount => mount.Path, StringComparer.Ordinal),
    ];

    private static bool IsDisk(Mount mount) => mount.Type switch
    {
        "overlay" or "aufs" or "fuse.fuse-overlayfs" => mount.Path == "/" && !mount.IsReadOnly,
        _ => !NotDisks.Contains(mount.Type) && !(mount.IsReadOnly && mount.Type.StartsWith("fuse.", StringComparison.Ordinal)),
    };
}
