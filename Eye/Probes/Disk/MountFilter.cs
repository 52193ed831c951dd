namespace Argus.Eye.Probes.Disk;

/// <summary>Chooses the mounts worth watching.</summary>
internal static class MountFilter
{
    // Filesystems that live in memory or in the kernel, and images, which are always full.
    private static readonly HashSet<string> NotDisks =
    [
        "binder", "binfmt_misc", "bpf", "cgroup", "cgroup2", "configfs", "debugfs", "devpts", "devtmpfs", "efivarfs", "fusectl",
        "hugetlbfs", "mqueue", "nfsd", "nsfs", "proc", "pstore", "ramfs", "rootfs", "rpc_pipefs", "securityfs", "selinuxfs",
        "sysfs", "tmpfs", "tracefs", "fuse.gvfsd-fuse", "fuse.lxcfs", "fuse.portal", "fuse.snapfuse", "fuse.squashfuse",
        "cramfs", "erofs", "iso9660", "romfs", "squashfs", "udf",
    ];

    // Where ZFS, NetApp, Ceph and others mount a snapshot when somebody looks into it.
    private static readonly string[] SnapshotFolders = ["/.zfs/", "/.snapshot/", "/.snap/", "/~snapshot/", "/#snapshot/"];

    /// <summary>For each filesystem, its chosen mounts, in the order in which to try them.</summary>
    public static List<Mount[]> Select(IEnumerable<Mount> mounts, NameFilter filter) =>
    [
        .. mounts.Where(mount => IsDisk(mount) ? filter.IsEmpty || filter.Matches(mount.Path) : filter.MatchesWhole(mount.Path))

            // Of one filesystem's mounts the oldest wins, so that a new one does not take over its series.
            .OrderBy(mount => mount.Path != "/").ThenBy(mount => mount.Root != "/")
            .GroupBy(mount => mount.DeviceNumber, (_, paths) => paths.ToArray()),
    ];

    private static bool IsDisk(Mount mount) => mount.Type switch
    {
        "overlay" or "aufs" or "fuse.fuse-overlayfs" => mount.Path == "/" && !mount.IsReadOnly,
        _ => !NotDisks.Contains(mount.Type) && !IsSnapshot(mount)
            && !(mount.IsReadOnly && mount.Type.StartsWith("fuse.", StringComparison.Ordinal)),
    };

    private static bool IsSnapshot(Mount mount) => (mount.IsZfs && !mount.IsZfsDataset)
        || SnapshotFolders.Any(folder => $"{mount.Path}/\n{mount.Source}/".Contains(folder, StringComparison.Ordinal));
}
