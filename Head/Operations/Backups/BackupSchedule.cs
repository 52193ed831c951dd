namespace Argus.Head.Operations.Backups;

/// <summary>
/// Writes a backup at each interval, which it measures on the monotonic clock. After a start it goes by the newest in the folder,
/// so restarts neither skip nor repeat one.
/// </summary>
internal sealed class BackupSchedule(
    DataFolder data, Database database, RunningConfig config, TimeProvider time, ILogger<BackupSchedule> logger)
    : BackgroundService
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMinutes(15);

    private readonly Lock _checking = new();
    private readonly OutcomeFile _saved = new(data, logger);
    private volatile BackupOutcome? _last =
        config.Get<BackupSettings>().Folder is null ? null : new OutcomeFile(data, logger).Read();
    private Pause? _pause;

    /// <summary>
    /// The latest scheduled backup or failure, also from before a restart; null if none is scheduled or has been tried.
    /// </summary>
    public BackupOutcome? Last => _last;

    public void Check(CancellationToken cancellation = default)
    {
        lock (_checking)
        {
            var settings = config.Get<BackupSettings>();
            if (settings.Folder is not { } path)
            {
                (_last, _pause) = (null, null);
                return;
            }

            var isNew = _pause?.Settings != settings;
            if (!isNew && time.GetElapsedTime(_pause!.Start) < _pause.Length
                && (_pause.After is null || File.Exists(_pause.After)))
            {
                return;
            }

            var (start, now) = (time.GetTimestamp(), time.GetUtcNow());
            try
            {
                // A backup of whatever is at the path now would push a good one out.
                if (database.FindMove() is { } moved)
                {
                    throw moved;
                }

                new DataFolder(path).Create();
                BackupDraft.DeleteAbandoned(path);
                var folder = new BackupFolder(path);
                if (isNew && Recent(folder, settings, now, cancellation) is var (recent, outcome))
                {
                    (_last, _pause) = (outcome, new(settings, start, settings.Every - (now - recent.Time), recent.File));
                    return;
                }

                _pause = new(settings, start, settings.Every, BackUp(folder, settings, now, cancellation));
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                Record(new(now, Disk.Explain(error, path) ?? error.Message), path);
                _pause = new(settings, start, settings.Every < RetryAfter ? settings.Every : RetryAfter, null);
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(30), time);
        do
        {
            Check(stoppingToken);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private static string? Describe(string file, IReadOnlyList<string>? lacks) =>
        lacks is [_, ..] ? $"{Path.GetFileName(file)} has the database, but lacks {string.Join("; and ", lacks.Take(3))}" : null;

    /// <summary>The newest backup, if it is young enough, is sound, and was the latest attempt.</summary>
    private (ScheduledBackup, BackupOutcome)? Recent(
        BackupFolder folder, BackupSettings settings, DateTimeOffset now, CancellationToken cancellation)
    {
        if (folder.List(now) is not [var newest, ..] || newest.Time > now || now - newest.Time >= settings.Every)
        {
            return null;
        }

        try
        {
            var failure = Describe(newest.File, BackupArchive.Verify(newest.File, cancellation).Lacks);
            return _last is null
                || (_last.Failure == failure && _last.Time.ToUnixTimeSeconds() == newest.Time.ToUnixTimeSeconds())
                ? (newest, new(newest.Time, failure))
                : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            logger.LogError(6003, "A backup is written now, because the newest cannot be restored: {Cause}", error.Message);
            return null;
        }
    }

    /// <returns>The new file.</returns>
    private string BackUp(BackupFolder folder, BackupSettings settings, DateTimeOffset now, CancellationToken cancellation)
    {
        var stamp = folder.FreeTime(now);
        var lacks = BackupWriter.Write(
            data, config.Current.File, folder.FileOf(stamp, isWhole: true), folder.FileOf(stamp, isWhole: false), cancellation);
        var made = new ScheduledBackup(folder.FileOf(stamp, lacks.Count == 0), stamp, lacks.Count == 0);
        var failure = Describe(made.File, lacks);
        try
        {
            folder.Rotate(made, settings.Keep);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Not thrown, since a new backup every few minutes would fill the disk all the sooner.
            failure ??= $"{Path.GetFileName(made.File)} is whole, but an old backup cannot be deleted: {error.Message}";
        }

        Record(new(stamp, failure), settings.Folder!);
        return made.File;
    }

    private void Record(BackupOutcome outcome, string folder)
    {
        if (outcome.Failure is not null)
        {
            logger.LogError(6004, "The backup to {Folder} failed: {Cause}", folder, outcome.Failure);
        }

        _saved.Write(outcome);
        _last = outcome;
    }

    /// <summary>
    /// The wait for the next attempt. It ends early if the settings change, or the backup that it follows is taken away.
    /// </summary>
    private sealed record Pause(BackupSettings Settings, long Start, TimeSpan Length, string? After);
}
