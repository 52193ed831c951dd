namespace Argus.Head.Platform.Storage.Tables;

internal sealed record SeriesRow(
    // The host's id times 2^32, plus the series' number within the host.
    long Id,
    string Name,
    string? Unit,
    string? Graph,
    // Read only by the upgrade from version 1: milliseconds for which the host had reported without this series.
    long Absence,
    // Null until the first fold.
    byte[]? State,
    // The position in the log up to which its samples are in the state and the blocks.
    long? Folded,
    // Of the state.
    long? Checksum,
    // The host's reporting clock at its first sample; null if it has history from elsewhere.
    long? Since);

/// <summary>A host's newest samples, and how far its chunks reach.</summary>
internal sealed record SeriesHeadRow(
    // The host's.
    long Id,
    long Checksum,
    byte[] Data);

/// <summary>The header of some consecutive reports of one host.</summary>
internal sealed record ChunkRow(
    // The host's id times 2^32, plus a sequence number: a host's rows lie together, and need no index.
    long Id,
    // Its parts have consecutive ids.
    long FirstPart,
    int Parts,
    long Checksum,
    byte[] Data);

/// <summary>The columns of some of a chunk's series.</summary>
internal sealed record ChunkPartRow(long Id, long Checksum, byte[] Data);

/// <summary>The records of one commit.</summary>
internal sealed record LogRow(
    // The position of the last of them.
    long Id,
    long Checksum,
    byte[] Data);

/// <summary>A host whose series are still as version 1 stored them.</summary>
internal sealed record SeriesUpgradeRow(long Id);

/// <summary>The samples of one report in version 1. The upgrade empties the table.</summary>
internal sealed record JournalRow(
    // The host's id times 2^32, plus a sequence number.
    long Id,
    byte[] Entry);

/// <summary>Consecutive rows of one archive of one series.</summary>
internal sealed record BlockRow(
    long HostId,
    // Seconds for each row.
    int Resolution,
    // Counted from the Unix epoch, so that an old block can never pass for a new one.
    long Position,
    // The series' number within the host.
    int Series,
    byte[] Data,
    // Null until the host is upgraded from version 1.
    long? Checksum);

/// <summary>A name that a series had until it was renamed or merged.</summary>
internal sealed record FormerSeriesNameRow(long HostId, string Name, string NewName);
