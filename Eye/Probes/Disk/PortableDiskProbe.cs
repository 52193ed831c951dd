using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>Disk space as .NET reports it on any system.</summary>
/// <param name="traffic">Gives the devices of the drives that it is given, on a system that counts their I/O.</param>
internal sealed class PortableDiskProbe(NameFilter filter, TimeProvider time, Func<List<string>, List<XElement>>? traffic = null)
    : IProbe
{
    private readonly Filesystems _filesystems = new(Measure, time);

    public string Name => "disk";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var mounts = DriveInfo.GetDrives()
            .Where(drive => filter.IsEmpty ? drive.DriveType == DriveType.Fixed : filter.Matches(drive.Name))
            .DistinctBy(drive => drive.Name)
            .Select(drive => new Mount(drive.Name, drive.DriveType.ToString().ToLowerInvariant(), drive.Name));
        var measured = await _filesystems.MeasureAsync([.. mounts.Select(mount => new[] { mount })], cancellation);
        return new(ProbeElement.Of(
            Name,
            measured.Select((each, index) => each.ToElement(index)),
            measured.Count == 0 && !filter.IsEmpty ? ProbeElement.Note($"No drive matches {filter}.") : null,

            // A drive that does not answer would hold this up too.
            traffic?.Invoke([.. measured.Where(each => each.Space is not null).Select(each => each.Mount.Path)])
                ?? [ProbeElement.Note("I/O is reported on Linux and Windows only.")]));
    }

    private static DiskSpace Measure(string path)
    {
        var drive = new DriveInfo(path);
        return new((ulong)drive.TotalSize, (ulong)drive.TotalFreeSpace, (ulong)drive.AvailableFreeSpace);
    }
}
