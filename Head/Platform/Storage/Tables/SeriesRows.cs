namespace Argus.Head.Platform.Storage.Tables;

internal sealed record SeriesRow(
    // The host's id times 2^32, plus the series' number within the host.
    long Id,
    string Name,
    string? Unit,
    string? Graph,
    // Milliseconds for which the host has reported without this series, as of the last fold.
    long Absence,
    // Null until the first fold.
    byte[]? State);

/// <summary>The samples of one report, until they are folded into blocks.</summary>
internal sealed record JournalRow(
    // The host's id times 2^32, plus a sequence number: a host's rows lie together, and need no index.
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
    byte[] Data);

/// <summary>A name that a series had until it was renamed or merged.</summary>
internal sealed record FormerSeriesNameRow(long HostId, string Name, string NewName);
