namespace Argus.Eye.Probes.Disk;

/// <summary>Input and output of block devices, from /proc/diskstats.</summary>
internal static partial class BlockDevices
{
    // Whatever the device's own sector size.
    private const ulong SectorBytes = 512;

    /// <summary>The devices of the given mounts or, with none given, every whole disk that has been used.</summary>
    public static List<XElement> Read(SystemRoot system, IReadOnlyList<Mount>? only)
    {
        var all = system.ReadLines("proc/diskstats").Select(SystemRoot.Fields).Select(DeviceCounters.Parse)
            .OfType<DeviceCounters>().ToList();
        var wanted = only is null ? all.Where(device => IsUsedDisk(device, system)) : Holding(only, all, system);
        return [.. wanted.Select((device, index) => Describe(device, index, system))];
    }

    private static IEnumerable<DeviceCounters> Holding(IReadOnlyList<Mount> mounts, List<DeviceCounters> all, SystemRoot system)
    {
        // Btrfs gives its mounts a device number of their own, and names only one of its devices as the source.
        var names = all.Where(device => mounts.Any(mount => Holds(device, mount, system)))
            .Select(device => device.Name).ToHashSet();
        foreach (var filesystem in system.Names("sys/fs/btrfs"))
        {
            var members = system.Names($"sys/fs/btrfs/{filesystem}/devices");
            names.UnionWith(members.Any(names.Contains) ? members : []);
        }

        return all.Where(device => names.Contains(device.Name)).Select(device => NvmeMultipath.Resolve(device, all)).Distinct();
    }

    private static bool Holds(DeviceCounters device, Mount mount, SystemRoot system) =>
        mount.DeviceNumber == device.Number || mount.Source == $"/dev/{device.Name}"
        || (mount.DeviceNumber is ['0', ':', ..] && mount.Source.StartsWith("/dev/mapper/", StringComparison.Ordinal)
            && mount.Source == $"/dev/mapper/{VolumeName(device, system)}");

    private static bool IsUsedDisk(DeviceCounters device, SystemRoot system) =>
        device.Operations > 0 && !NotADisk().IsMatch(device.Name) && system.Exists($"sys/block/{device.Name.Replace('/', '!')}");

    // The number in dm-3 can change at each boot; the volume's name does not.
    private static string? VolumeName(DeviceCounters device, SystemRoot system) =>
        system.ReadIfPresent($"sys/block/{device.Name}/dm/name")?.Trim();

    private static XElement Describe(DeviceCounters device, int index, SystemRoot system) => new DeviceTraffic(
        VolumeName(device, system) ?? device.Name, device.SectorsRead * SectorBytes, device.SectorsWritten * SectorBytes,
        device.Reads, device.Writes, device.BusyMilliseconds).ToElement(index);

    // Images, memory, removable media, and volumes whose traffic shows on the disks beneath them.
    [GeneratedRegex(@"^(loop|ram|zram|fd|sr|zd|dm-)\d")]
    private static partial Regex NotADisk();
}
