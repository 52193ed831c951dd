namespace Argus.Head.Platform.Storage.Tables;

/// <summary>Something whose availability is followed: a service check or, with empty names, the host's own reporting.</summary>
internal sealed record CheckRow(
    long Id,
    long HostId,
    string Via,
    string Probe,
    string Name,
    // When it was first seen, in Unix milliseconds.
    long Since);

/// <summary>An unbroken run of equal results of one check. Times are Unix milliseconds.</summary>
internal sealed record CheckIntervalRow(long CheckId, long Began, long Ended, bool IsUp, long Results, string Reason);

/// <summary>A time during which the Head ran, in Unix milliseconds.</summary>
internal sealed record HeadRunRow(long Began, long Ended);
