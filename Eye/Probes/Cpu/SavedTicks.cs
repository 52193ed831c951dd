using System.Globalization;

namespace Argus.Eye.Probes.Cpu;

/// <summary>
/// Carries a reading from one cron run to the next. Without it, use could only be measured at the top of the minute,
/// when every other cron job starts too.
/// </summary>
internal sealed class SavedTicks(string folder, string? boot, TimeProvider time)
{
    private const int MaxAgeSeconds = 3600;

    private readonly string _path = Path.Join(folder, "cpu-ticks");

    private long Now => time.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Null unless there is a whole, recent reading from this boot.</summary>
    public CpuTicks? Load()
    {
        try
        {
            return File.Exists(_path)
                && File.ReadAllText(_path).Split('\n') is [var savedBoot, var savedAt, var ticks, ""]
                && savedBoot == boot
                && Now - long.Parse(savedAt, CultureInfo.InvariantCulture) is >= 0 and <= MaxAgeSeconds
                ? CpuTicks.Parse(ticks)
                : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or FormatException or OverflowException)
        {
            // Saving replaces a damaged file, or says why it cannot.
            return null;
        }
    }

    /// <returns>Why the reading could not be saved, or null.</returns>
    public string? Save(CpuTicks ticks)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllText(_path, $"{boot}\n{Now}\n{ticks}\n");
            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e.Message;
        }
    }
}
