using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Sqlite;

namespace Argus.Head.Fleet.Series;

/// <summary>All that the rest of the Head knows of how series are kept.</summary>
internal interface ISeriesStore
{
    /// <summary>Makes the report's samples part of the transaction, creating series that are new.</summary>
    void Append(IWriteTransaction transaction, long hostId, Report report);

    /// <summary>The samples of the host's known series, and of as many new ones as <paramref name="most"/> allows.</summary>
    /// <param name="hostId">Null for a host that is not stored yet.</param>
    IReadOnlyList<Sample> WithinLimit(IWriteTransaction transaction, long? hostId, IReadOnlyList<Sample> samples, int most);

    /// <summary>The samples whose series is stored in another unit. It costs nothing for a report of a known shape.</summary>
    IReadOnlyList<(int Index, string? Stored)> OtherUnits(IWriteTransaction transaction, long hostId, Report report);

    /// <summary>False if the host has no such series in this unit, or the new name is taken.</summary>
    bool TryRename(IWriteTransaction transaction, long hostId, string name, string unit, string newName);

    /// <summary>A host's series in the order of their first appearance, stopped ones included.</summary>
    IReadOnlyList<SeriesInfo> List(long hostId);

    /// <summary>Far cheaper than <see cref="List"/>, for asking many hosts.</summary>
    /// <param name="name">Null for all.</param>
    IReadOnlyList<SeriesLabel> Labels(long hostId, string? name = null);

    /// <summary>The newest sample of each series, where that is known and fresh.</summary>
    IReadOnlyList<LatestValue> Latest(long hostId, Func<ReportStamp, bool> isFresh);

    /// <summary>Rows for each name on one time grid, with every acknowledged sample. An unknown name has unknown rows.</summary>
    IReadOnlyList<SeriesRows> Read(long hostId, IReadOnlyList<string> names, SeriesQuery query);
}
