using System.Text.Json;

namespace Argus.Head.Platform.Clock;

/// <summary>Carries the counted time from one run of the Head to the next.</summary>
internal sealed class ClockFile(DataFolder data, TimeProvider time)
{
    private const string BootIdFile = "/proc/sys/kernel/random/boot_id";

    private readonly string _path = data.PathOf("clock.json");
    private readonly string? _boot = ReadOrNull(BootIdFile)?.Trim();

    /// <summary>Null if the file is missing or damaged.</summary>
    public (CountedTime Counted, DateTimeOffset? Wall)? Read(long timestamp)
    {
        try
        {
            if (ReadOrNull(_path) is not { } text
                || JsonSerializer.Deserialize<Saved>(text) is not { Time.Now.Year: >= 1970 and < 9000 } saved)
            {
                return null;
            }

            // The monotonic clock runs on while the Head is stopped, but starts afresh with the machine.
            var isMeasured = _boot is not null && saved.Boot == _boot && saved.Timestamp <= timestamp;
            var stopped = isMeasured ? time.GetElapsedTime(saved.Timestamp, timestamp) : TimeSpan.Zero;
            return (saved.Time with { Now = saved.Time.Now + stopped }, saved.Wall);
        }
        catch (Exception error) when (error is JsonException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    // Without a jump, the wall clock says all that the file would, so it is harmless to lose.
    public void Write(CountedTime counted, DateTimeOffset wall, long timestamp) => AtomicFile.Write(
        _path, JsonSerializer.SerializeToUtf8Bytes(new Saved(counted, wall, _boot, timestamp)),
        counted.Jump == TimeSpan.Zero ? WriteOptions.SkipSync : WriteOptions.None);

    private static string? ReadOrNull(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private sealed record Saved(CountedTime Time, DateTimeOffset? Wall, string? Boot, long Timestamp);
}
