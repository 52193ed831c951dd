using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>A mount with its space, or with the error that measuring it gave.</summary>
internal sealed record Filesystem(Mount Mount, DiskSpace? Space = null)
{
    private static readonly GraphBuilder Usage = new("Disk usage", "%");
    private static readonly GraphBuilder InodeUsage = new("Inode usage", "%");

    public string? Error { get; init; }

    /// <summary>Whether the Eye cannot get to the mount point, so that the error says nothing about the filesystem.</summary>
    public bool IsOutOfReach { get; init; }

    /// <param name="index">Its place among those reported.</param>
    /// <param name="pool">The pool whose free space it shares, and which alerts in its place.</param>
    public XElement ToElement(int index, string? pool = null) => new(
        "filesystem",
        new XAttribute("mount", Mount.Path),
        new XAttribute("type", Mount.Type),
        new XAttribute("device", Mount.Source),
        pool is null ? null : new XAttribute("pool", pool),
        Space is null ? new XAttribute("error", Error ?? "") : SpaceElements(Space, index));

    private IEnumerable<XElement> SpaceElements(DiskSpace space, int index)
    {
        yield return Percent(Usage, "used-percent", space.UsedPercent);
        yield return new("size-bytes", space.Bytes);
        yield return new("used-bytes", space.UsedBytes);
        yield return new("available-bytes", space.AvailableBytes);

        // Some filesystems make inodes as they go, and count none.
        if (space.Inodes > 0 && space.FreeInodes <= space.Inodes)
        {
            yield return Percent(InodeUsage, "inodes-used-percent", 100.0 * (space.Inodes - space.FreeInodes) / space.Inodes);
            yield return new("inodes", space.Inodes);
            yield return new("inodes-used", space.Inodes - space.FreeInodes);
        }

        XElement Percent(GraphBuilder graph, string name, double value) =>
            graph.ForItem(index, linesEach: 1).Gauge(name, GraphBuilder.SeriesName(name, Mount.Path), value);
    }
}
