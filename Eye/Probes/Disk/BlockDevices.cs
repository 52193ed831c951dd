using System.Text.RegularExpressions;
using System.Xml.Linq;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>Input and output of block devices, from /proc/diskstats.</summary>
internal static partial class BlockDevices
{
    // Whatever the device's own sector size.
    private const ulong SectorBytes = 512;

    private const int NameField = 2;
    private const int ReadsField = 3;
    private const int SectorsReadField = 5;
    private const int WritesField = 7;
    private const int SectorsWrittenField = 9;
    private const int BusyMillisecondsField = 12;

    private static readonly Graph Throughput = new("Disk throughput", "B/s");
    private static readonly Graph Operations = new("Disk operations", "ops/s");
    private static readonly Graph Busy = new("Disk busy", "%");

    /// <summary>The devices of the given mounts or, with none given, every whole disk that has been used.</summary>
    public static IEnumerable<XElement> Read(SystemRoot system, IReadOnlyList<Mount>? only) =>
        SystemRoot.Lines(system.ReadIfPresent("proc/diskstats") ?? "").Select(SystemRoot.Fields)
            .Where(fields => fields.Length > BusyMillisecondsField)
            .Where(fields => only?.Any(mount => Holds(fields, mount)) ?? IsUsedDisk(fields, system))
            .Select((fields, index) => Describe(fields, index, system));

    // Btrfs gives its mounts a device number of their own, so the name counts too.
    private static bool Holds(string[] fields, Mount mount) =>
        mount.DeviceNumber == $"{fields[0]}:{fields[1]}" || mount.Source == $"/dev/{fields[NameField]}";

    private static bool IsUsedDisk(string[] fields, SystemRoot system) =>
        (fields[ReadsField] != "0" || fields[WritesField] != "0")
        && !NotADisk().IsMatch(fields[NameField])
        && system.Exists($"sys/block/{fields[NameField].Replace('/', '!')}");

    private static XElement Describe(string[] fields, int index, SystemRoot system)
    {
        // The number in dm-3 can change at each boot; the volume's name does not.
        var name = system.ReadIfPresent($"sys/block/{fields[NameField]}/dm/name")?.Trim() ?? fields[NameField];

        // Hundredths of a second for each second are a percentage.
        var busy = SystemRoot.Number(fields[BusyMillisecondsField]) / 10;
        return new(
            "device",
            new XAttribute("name", name),
            Counter(Throughput, "read-bytes", SectorsReadField, SectorBytes),
            Counter(Throughput, "written-bytes", SectorsWrittenField, SectorBytes),
            Counter(Operations, "reads", ReadsField),
            Counter(Operations, "writes", WritesField),
            Busy.ForItem(index, linesEach: 1).Counter("busy-centiseconds", Graph.SeriesName("busy-percent", name), busy));

        XElement Counter(Graph graph, string measure, int field, ulong factor = 1) =>
            graph.ForItem(index, linesEach: 2)
                .Counter(measure, Graph.SeriesName(measure, name), SystemRoot.Number(fields[field]) * factor);
    }

    // Images, memory, removable media, and volumes whose traffic shows on the disks beneath them.
    [GeneratedRegex(@"^(loop|ram|zram|fd|sr|zd|dm-)\d")]
    private static partial Regex NotADisk();
}
