using System.Globalization;
using Argus.Head.Configuration;
using Argus.Head.Storage;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Backups;

/// <param name="Failure">Null if the backup was written.</param>
internal sealed record BackupOutcome(DateTimeOffset Time, string? Failure);

/// <summary>Writes a backup whenever the newest in the folder is old enough, so restarts neither skip nor repeat one.</summary>
internal sealed class BackupSchedule(DataFolder data, RunningConfig config, TimeProvider time, ILogger<BackupSchedule> logger) : BackgroundService
{
    private const string NameFormat = "'argus-'yyyyMMdd'T'HHmmss'Z.zip'";
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMinutes(15);

    private readonly Lock _checking = new();
    private BackupSettings? _lastSettings;

    /// <summary>The latest scheduled backup or failure; null if none is scheduled.</summary>
    public BackupOutcome? Last { get; private set; }

    public void Check()
    {
        lock (_checking)
        {
            var (settings, now) = (config.Get<BackupSettings>(), time.GetUtcNow());
            if (Last?.Failure is null || now - Last.Time >= RetryAfter || settings != _lastSettings)
            {
                Last = settings.Folder is { } folder ? BackUpIfDue(folder, settings, now) : null;
                _lastSettings = settings;
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(30), time);
        do
        {
            Check();
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private static DateTimeOffset? TimeOf(string file) =>
        DateTimeOffset.TryParseExact(Path.GetFileName(file), NameFormat, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var at) ? at : null;

    private BackupOutcome BackUpIfDue(string folder, BackupSettings settings, DateTimeOffset now)
    {
        try
        {
            new DataFolder(folder).Create();
            var older = Directory.GetFiles(folder).Where(file => TimeOf(file) <= now).OrderByDescending(TimeOf).ToList();
            if (older is [var newest, ..] && TimeOf(newest) is { } at && now - at < settings.Every)
            {
                return new(at, null);
            }

            foreach (var abandoned in Directory.GetDirectories(folder, "argus-*Z.zip.*.partial"))
            {
                Directory.Delete(abandoned, recursive: true);
            }

            BackupWriter.Write(data, config.Current.File, Path.Join(folder, now.UtcDateTime.ToString(NameFormat, CultureInfo.InvariantCulture)));
            older.Skip(settings.Keep - 1).ToList().ForEach(File.Delete);
            return new(now, null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
        {
            logger.LogError("The backup to {Folder} failed: {Cause}", folder, error.Message);
            return new(now, error.Message);
        }
    }
}
