namespace Argus.Eye.Probes.Disk;

/// <summary>A line of /proc/diskstats.</summary>
/// <param name="Number">Major and minor number.</param>
/// <param name="BusyMilliseconds">Null if it is not known.</param>
internal sealed record DeviceCounters(
    string Number, string Name, ulong Reads, ulong SectorsRead, ulong Writes, ulong SectorsWritten, ulong? BusyMilliseconds)
{
    public double Operations => (double)Reads + Writes;

    public static DeviceCounters? Parse(string[] fields) =>
        fields is [var major, var minor, var name, var reads, _, var read, _, var writes, _, var written, _, _, var busy, ..]
            ? new($"{major}:{minor}", name, Count(reads), Count(read), Count(writes), Count(written), Count(busy))
            : null;

    private static ulong Count(string field) => SystemRoot.Number(field);
}
