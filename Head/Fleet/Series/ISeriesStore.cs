using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <summary>
/// All that the rest of the Head knows of how series are kept. A change is part of its caller's transaction, and counts once that
/// is committed. A read has every sample that was acknowledged before it began, and leaves out what is damaged.
/// </summary>
internal interface ISeriesStore : IHostData
{
    /// <summary>Adds the report's samples, and the series that are new.</summary>
    void Append(IWriteTransaction transaction, long hostId, Report report);

    /// <summary>Makes room for the report's new series, if the host would have more than <paramref name="most"/>.</summary>
    /// <param name="hostId">Null for a host that is not stored yet.</param>
    Admission Admit(IWriteTransaction transaction, long? hostId, Report report, int most);

    /// <summary>The samples whose series is stored in another unit. It costs nothing for a report of a known shape.</summary>
    IReadOnlyList<(int Index, string? Stored)> OtherUnits(IWriteTransaction transaction, long hostId, Report report);

    /// <summary>The host's series as the transaction sees them.</summary>
    IReadOnlyList<SeriesLabel> Labels(IWriteTransaction transaction, long hostId);

    /// <summary>False if the host has no such series in this unit, or the new name is taken.</summary>
    bool TryRename(IWriteTransaction transaction, long hostId, string name, string? unit, string newName);

    void Remove(IWriteTransaction transaction, long hostId, IReadOnlyCollection<string> names);

    /// <summary>Gives a series' rows to another, which wins where both know a row, and removes it.</summary>
    void Merge(IWriteTransaction transaction, long hostId, string name, string target);

    /// <summary>Fills the unknown rows of a series, which may be new. It does not expire until it is reported again.</summary>
    ImportOutcome AddPast(IWriteTransaction transaction, long hostId, SeriesLabel label, ISeriesHistory past);

    /// <summary>Each host's series in the order of their first appearance, stopped ones included.</summary>
    /// <param name="name">Null for all.</param>
    Task<IReadOnlyList<IReadOnlyList<SeriesInfo>>> ListAsync(
        IReadOnlyList<long> hostIds, string? name = null, CancellationToken cancellation = default);

    /// <summary>The same list with only the labels, which costs far less.</summary>
    Task<IReadOnlyList<IReadOnlyList<SeriesLabel>>> LabelsAsync(
        IReadOnlyList<long> hostIds, string? name = null, CancellationToken cancellation = default);

    /// <summary>For each host, rows for each name on one time grid. An unknown name has unknown rows.</summary>
    Task<IReadOnlyList<IReadOnlyList<SeriesRows>>> ReadAsync(
        IReadOnlyList<HostSeries> wanted, SeriesQuery query, CancellationToken cancellation = default);

    /// <summary>The samples that are still kept from one time up to and including another, the oldest first.</summary>
    Task<IReadOnlyList<RawSample>> ReadSamplesAsync(
        long hostId, string name, DateTimeOffset from, DateTimeOffset to, CancellationToken cancellation = default);

    /// <summary>Reads all that the hosts have stored, and adds what is damaged to <see cref="Database.DamagedRows"/>.</summary>
    Task VerifyAsync(IReadOnlyList<long> hostIds, CancellationToken cancellation = default);

    /// <summary>Deletes the row if it is still damaged, and takes it off the list either way.</summary>
    void DeleteDamaged(IWriteTransaction transaction, DamagedRow row);
}

internal sealed record HostSeries(long HostId, IReadOnlyList<string> Names);

internal readonly record struct RawSample(DateTimeOffset Time, SampleValue Value);

/// <param name="Samples">Those of the host's known series, and of the new ones that have room.</param>
/// <param name="Evicted">The stopped series that were deleted for them.</param>
internal readonly record struct Admission(Sample[] Samples, IReadOnlyList<string> Evicted);
