namespace Argus.Head.Operations.Backups;

/// <param name="Time">In whole seconds.</param>
internal sealed record ScheduledBackup(string File, DateTimeOffset Time, bool IsWhole);

/// <summary>The scheduled backups in a folder. Other files there are left alone.</summary>
internal sealed class BackupFolder(string path)
{
    private const string WholeName = "'argus-'yyyyMMdd'T'HHmmss'Z.zip'";
    private const string IncompleteName = "'argus-'yyyyMMdd'T'HHmmss'Z-incomplete.zip'";

    public string FileOf(DateTimeOffset time, bool isWhole) =>
        Path.Join(path, time.UtcDateTime.ToString(isWhole ? WholeName : IncompleteName, CultureInfo.InvariantCulture));

    /// <summary>
    /// The first second from <paramref name="now"/> that no backup is named after. A clock that was set back repeats them.
    /// </summary>
    public DateTimeOffset FreeTime(DateTimeOffset now)
    {
        while (Path.Exists(FileOf(now, isWhole: true)) || Path.Exists(FileOf(now, isWhole: false)))
        {
            now = now.AddSeconds(1);
        }

        return now;
    }

    /// <summary>The newest first. One named after the future is from before the clock was set back, so those come last.</summary>
    public List<ScheduledBackup> List(DateTimeOffset now) =>
    [
        .. Directory.GetFiles(path).Select(file => Parse(file, isWhole: true) ?? Parse(file, isWhole: false))
            .OfType<ScheduledBackup>()
            .OrderBy(backup => backup.Time > now).ThenByDescending(backup => backup.Time),
    ];

    /// <summary>An incomplete backup takes the place of incomplete ones alone.</summary>
    public void Rotate(ScheduledBackup made, int keep)
    {
        foreach (var old in List(made.Time).Where(old => old.File != made.File && (made.IsWhole || !old.IsWhole)).Skip(keep - 1))
        {
            File.Delete(old.File);
        }
    }

    private static ScheduledBackup? Parse(string file, bool isWhole) => DateTimeOffset.TryParseExact(
        Path.GetFileName(file), isWhole ? WholeName : IncompleteName, CultureInfo.InvariantCulture,
        DateTimeStyles.AssumeUniversal, out var time)
        ? new(file, time, isWhole)
        : null;
}
