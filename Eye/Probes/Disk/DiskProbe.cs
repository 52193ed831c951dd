using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>Space and inodes of mounted filesystems, and the traffic of block devices.</summary>
internal sealed class DiskProbe(NameFilter filter, ProbeContext context, Func<string, DiskSpace> measure) : IProbe
{
    private readonly Filesystems _filesystems = new(measure, context.Time);

    public string Name => "disk";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var mounts = MountTable.Select(context.System.Read("proc/self/mountinfo"), filter);

        // Counters first: a wait for a dead mount would put them out of step with the report's time.
        var devices = BlockDevices.Read(context.System, filter.IsEmpty ? null : mounts).ToList();
        return new(ProbeElement.Of(
            Name,
            await _filesystems.MeasureAsync(mounts, cancellation),
            devices,
            mounts.Count == 0 && !filter.IsEmpty ? ProbeElement.Note($"No mount point matches {filter}.") : null));
    }
}
