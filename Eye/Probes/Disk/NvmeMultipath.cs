namespace Argus.Eye.Probes.Disk;

/// <summary>
/// Older kernels count the I/O of nvme1n1 and its partitions only on its paths, such as nvme1c1n1 and nvme1c2n1.
/// </summary>
internal static partial class NvmeMultipath
{
    /// <summary>The device itself if it counts; otherwise its whole namespace, as the sum of the paths.</summary>
    public static DeviceCounters Resolve(DeviceCounters device, List<DeviceCounters> all)
    {
        if (NamespaceOf(device) is not { } name || all.FindAll(each => IsPathTo(name, each)) is not [_, ..] paths)
        {
            return device;
        }

        var operations = paths.Sum(path => path.Operations);
        if ((all.Find(each => each.Name == name) ?? device).Operations >= operations / 2)
        {
            return device;
        }

        // Paths that work side by side are busy at the same moments, so their times do not add up.
        var isOneAtWork = paths.Max(path => path.Operations) > 0.99 * operations;
        return new(
            "", name, Sum(path => path.Reads), Sum(path => path.SectorsRead), Sum(path => path.Writes),
            Sum(path => path.SectorsWritten), isOneAtWork ? Sum(path => path.BusyMilliseconds ?? 0) : null);

        ulong Sum(Func<DeviceCounters, ulong> count) => paths.Aggregate(0UL, (sum, path) => sum + count(path));
    }

    private static bool IsPathTo(string name, DeviceCounters device) => NamespaceOf(device) == name && device.Name.Contains('c');

    private static string? NamespaceOf(DeviceCounters device) =>
        Parts().Match(device.Name) is { Success: true, Groups: var parts } ? parts[1].Value + parts[2].Value : null;

    [GeneratedRegex(@"^(nvme\d+)(?:c\d+)?(n\d+)(?:p\d+)?$")]
    private static partial Regex Parts();
}
