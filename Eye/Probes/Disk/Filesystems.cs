using System.Xml.Linq;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>Measures mounts into <c>filesystem</c> elements. A dead mount costs one thread, and one wait.</summary>
internal sealed class Filesystems(Func<string, DiskSpace> measure, TimeProvider time)
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private static readonly Graph Usage = new("Disk usage", "%");
    private static readonly Graph InodeUsage = new("Inode usage", "%");

    private Dictionary<string, Task<DiskSpace>> _lastCalls = [];

    public async Task<IReadOnlyList<XElement>> MeasureAsync(IReadOnlyList<Mount> mounts, CancellationToken cancellation)
    {
        var calls = _lastCalls.Where(call => !call.Value.IsCompleted).ToDictionary();
        var started = mounts.Where(mount => !calls.ContainsKey(mount.Path)).ToList();
        started.ForEach(mount => calls[mount.Path] = Start(mount));
        _lastCalls = calls;

        // Each call's outcome is read below.
        await Task.WhenAll(started.Select(Task (mount) => calls[mount.Path])).WaitAsync(Patience, time, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return
        [
            .. mounts.Where(mount => calls[mount.Path] is not { IsCompletedSuccessfully: true, Result.Bytes: 0 })
                .Select((mount, index) => Describe(mount, calls[mount.Path], index)),
        ];
    }

    // On a thread of its own, because the call cannot be cancelled and must not hold up the thread pool.
    private Task<DiskSpace> Start(Mount mount) => Task.Factory.StartNew(
        () => measure(mount.Path), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static XElement Describe(Mount mount, Task<DiskSpace> call, int index) => new(
        "filesystem",
        new XAttribute("mount", mount.Path),
        new XAttribute("type", mount.Type),
        new XAttribute("device", mount.Source),
        call.IsCompletedSuccessfully
            ? Figures(mount.Path, call.Result, index)
            : new XAttribute("error", call.Exception?.InnerException?.Message ?? "not responding"));

    private static IEnumerable<XElement> Figures(string path, DiskSpace space, int index)
    {
        // As in df, blocks reserved for root are neither used nor available.
        var used = space.Bytes - Math.Min(space.FreeBytes, space.Bytes);
        var usable = (double)used + space.AvailableBytes;
        yield return Percent(Usage, "used-percent", usable == 0 ? 100 : 100.0 * used / usable);
        yield return new("size-bytes", space.Bytes);
        yield return new("used-bytes", used);
        yield return new("available-bytes", space.AvailableBytes);

        // Some filesystems make inodes as they go, and count none.
        if (space.Inodes > 0 && space.FreeInodes <= space.Inodes)
        {
            yield return Percent(InodeUsage, "inodes-used-percent", 100.0 * (space.Inodes - space.FreeInodes) / space.Inodes);
            yield return new("inodes", space.Inodes);
            yield return new("inodes-used", space.Inodes - space.FreeInodes);
        }

        XElement Percent(Graph graph, string name, double value) =>
            graph.ForItem(index, linesEach: 1).Gauge(name, Graph.SeriesName(name, path), value);
    }
}
