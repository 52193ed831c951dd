namespace Argus.Eye.Probes.Cpu;

/// <summary>
/// Carries a reading from one cron run to the next. Without it, use could only be measured at the top of the minute,
/// when every other cron job starts too.
/// </summary>
internal sealed class SavedTicks(string folder, SystemRoot system, TimeProvider time)
{
    private const int MaxAgeSeconds = 3600;

    private readonly string _path = Path.Join(folder, $"cpu-ticks{system.Suffix}");
    private readonly string? _boot = system.BootId;

    private long Now => time.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Null unless there is a whole, recent reading from this boot, under this quota.</summary>
    public CpuTicks? Load(double? quota)
    {
        try
        {
            return File.Exists(_path)
                && File.ReadAllText(_path).Split('\n') is [var savedBoot, var savedAt, var ticks, ""]
                && _boot is not null && savedBoot == Epoch(quota)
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
    public string? Save(CpuTicks ticks, double? quota)
    {
        var content = Encoding.UTF8.GetBytes($"{Epoch(quota)}\n{Now}\n{ticks}\n");

        // Cron may start several Eyes at once, and they share this file.
        return AtomicFile.TryWrite(_path, file => file.Write(content), WriteOptions.UniqueDraft);
    }

    private string? Epoch(double? quota) => quota is null ? _boot : $"{_boot} {quota}";
}
