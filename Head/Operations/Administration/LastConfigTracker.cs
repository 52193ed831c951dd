namespace Argus.Head.Operations.Administration;

/// <summary>Keeps <see cref="LastConfigFile"/> up to date, and logs a start that has lost its file.</summary>
internal sealed class LastConfigTracker(RunningConfig config, DataFolder data, ILogger<LastConfigTracker> logger) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        config.Changed += Note;
        var current = config.Current;
        Note(current);
        if (current.IsFileLost)
        {
            logger.LogError(6001, "{Problem}", current.Warnings[0]);
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        config.Changed -= Note;
        return Task.CompletedTask;
    }

    private void Note(HeadConfig loaded)
    {
        if (loaded.MaskedXml is null)
        {
            return;
        }

        try
        {
            LastConfigFile.Note(data.Path, loaded.File);

            // Without this file its rrd/path is lost too, and the Head starts in the default folder.
            if (loaded.File == DataFolder.Default.ConfigFile)
            {
                LastConfigFile.Note(loaded.Folder, loaded.File);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            logger.LogWarning(6002, "A later start may not notice if {File} is lost: {Cause}", loaded.File, error.Message);
        }
    }
}
