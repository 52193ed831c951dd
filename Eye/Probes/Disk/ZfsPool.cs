using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>
/// ZFS datasets that draw on the same free space: a pool, or a dataset whose quota binds those below it. To df each dataset
/// is as large as its own data and that free space, so none looks full until all do.
/// </summary>
/// <param name="Space">Null if ZFS has failed to tell.</param>
/// <param name="Members">The datasets that no quota of their own stops sooner.</param>
internal sealed record ZfsPool(string Name, DiskSpace? Space, IReadOnlyList<Mount> Members)
{
    private static readonly GraphBuilder Usage = new("Pool usage", "%");

    /// <summary>Whether only mounted datasets were added up, which leaves out snapshots and volumes.</summary>
    public bool IsEstimate { get; init; }

    public string Error { get; init; } = "";

    public static string PoolOf(string dataset) => dataset.Split('/')[0];

    /// <summary>The datasets above one, without the pool's own.</summary>
    public static IEnumerable<string> ParentsOf(string dataset) =>
        Mount.FoldersAbove(dataset).Where(parent => parent.Contains('/'));

    public static bool IsWithin(string dataset, string parent) =>
        dataset.StartsWith(parent, StringComparison.Ordinal)
        && (dataset.Length == parent.Length || dataset[parent.Length] == '/');

    public XElement ToElement(int index) => new(
        "pool",
        new XAttribute("name", Name),
        new XAttribute("type", "zfs"),
        IsEstimate ? new XAttribute("estimated", true) : null,
        Space is null ? Failure() : SpaceElements(Space, index));

    // An estimate would be too low, and could wrongly end an alert.
    private XObject[] Failure() =>
    [
        new XAttribute(ReportNames.Error, Error),
        new XAttribute(ReportNames.Arg + ReportNames.Health, "unknown"),
        new XAttribute(ReportNames.Arg + ReportNames.Reason, Error),
    ];

    private XObject[] SpaceElements(DiskSpace space, int index) =>
    [
        Usage.ForItem(index, linesEach: 1)
            .Gauge("used-percent", GraphBuilder.SeriesName("pool-used-percent", Name), space.UsedPercent),
        new XElement("size-bytes", space.Bytes),
        new XElement("used-bytes", space.UsedBytes),
        new XElement("available-bytes", space.AvailableBytes),
    ];
}
