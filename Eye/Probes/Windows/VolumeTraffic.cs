using Argus.Eye.Probes.Disk;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Windows;

/// <summary>Input and output of Windows' volumes, as the devices of the disk probe.</summary>
/// <param name="performance">Gives a volume's DISK_PERFORMANCE, or null.</param>
internal sealed class VolumeTraffic(ProbeContext context, Func<string, byte[]?> performance, Func<TimeSpan> uptime)
{
    public const int RecordBytes = 88;

    private readonly LineState _state = new(context.StatePath);
    private readonly string _boot = context.System.BootId ?? "";

    /// <param name="drives">Such as <c>C:\</c>.</param>
    public List<XElement> Read(List<string> drives)
    {
        var (earlier, rows) = (_state.Rows(), new StringBuilder());
        List<XElement> elements = [];
        List<string> uncounted = [];
        foreach (var volume in drives.ConvertAll(drive => drive.TrimEnd('\\')))
        {
            if (performance(volume) is not { } record || !record.AsSpan().ContainsAnyExcept((byte)0))
            {
                uncounted.Add(volume);
                continue;
            }

            var (now, idle) = (uptime().Ticks, ReadInt64LittleEndian(record.AsSpan(32)));
            var busy = Busy(earlier.Find(row => row is [var boot, var name, ..] && boot == _boot && name == volume), now, idle);
            rows.Append(CultureInfo.InvariantCulture, $"{_boot}\t{volume}\t{now}\t{idle}\t{busy}\n");
            var traffic = new DeviceTraffic(
                volume, ReadUInt64LittleEndian(record), ReadUInt64LittleEndian(record.AsSpan(8)),
                ReadUInt32LittleEndian(record.AsSpan(40)), ReadUInt32LittleEndian(record.AsSpan(44)),
                idle == 0 ? null : (ulong?)(busy / TimeSpan.TicksPerMillisecond));
            elements.Add(traffic.ToElement(elements.Count));
        }

        // A count that each run began anew would read as a disk that is never busy.
        var failure = _state.Save(rows.ToString());
        if (!context.IsService && (failure is not null || context.StatePath is null) && elements.Count > 0)
        {
            elements.Elements("busy-centiseconds").Remove();
            elements.Add(ProbeElement.Note($"Busy time is left out, as no reading can be kept: {failure ?? "no state folder"}"));
        }

        return uncounted.Count == 0 ? elements :
        [
            .. elements,
            ProbeElement.Note(
                $"This system does not count the I/O of {string.Join(", ", uncounted)}. For a local disk, try diskperf -y."),
        ];
    }

    // Windows counts idle time, from whenever it was first asked. Busy time is added up from what that leaves.
    private static long Busy(string[]? earlier, long now, long idle) =>
        earlier is [_, _, var first, var second, var third]
        && long.TryParse(first, CultureInfo.InvariantCulture, out var then)
        && long.TryParse(second, CultureInfo.InvariantCulture, out var idleThen)
        && long.TryParse(third, CultureInfo.InvariantCulture, out var busy)
            ? busy + (idle < idleThen ? 0 : Math.Max(0, now - then - (idle - idleThen)))
            : 0;
}
