namespace Argus.Head.Platform.Configuration;

/// <summary>Reloads on change. It polls, because change notices miss replaced files, swapped links and network mounts.</summary>
/// <param name="loaded">The file as it was just before the Head first read it.</param>
internal sealed class ConfigWatcher(FileStamp loaded, RunningConfig config, TimeProvider time) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        var (read, seen) = (loaded, loaded);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // Two equal looks in a row, so that a file is not read halfway through being saved.
            var stamp = FileStamp.Of(config.Current.File);
            if (stamp != read && stamp == seen)
            {
                read = stamp;
                config.Reload();
            }

            seen = stamp;
        }
    }
}
