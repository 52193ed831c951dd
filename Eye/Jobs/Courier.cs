using System.Diagnostics;
using Argus.Eye.Delivery;

namespace Argus.Eye.Jobs;

/// <summary>A detached process that goes on delivering a job's spool, since the job's next run may be a day away.</summary>
internal static class Courier
{
    private const string TokenVariable = "ARGUS_TOKEN";
    private const int MostAtOnce = 32;

    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    /// <summary>However late the newest report is, it says how the job is now, so it is never a replay.</summary>
    public static ReportSender SenderOf(HeadClient head, ReportSpool spool, TimeProvider time, Action<string> warn) =>
        new(head, spool, TimeSpan.MaxValue, time, warn) { IsQuiet = true };

    /// <summary>Starts one, unless the job has one.</summary>
    /// <param name="arguments">For this program.</param>
    /// <param name="token">Handed over in a variable, since its file may last no longer than the job.</param>
    /// <exception cref="IOException">It cannot be started.</exception>
    public static void Start(string folder, string[] arguments, string? token)
    {
        using (var post = TakePost(folder))
        {
            if (post is null)
            {
                return;
            }

            (TakeSeat(folder) ?? throw new IOException($"{MostAtOnce} other jobs are waiting for the Head")).Dispose();
        }

        var program = Environment.ProcessPath!;
        string[] words = Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [Environment.GetCommandLineArgs()[0], .. arguments]
            : arguments;
        if (OperatingSystem.IsLinux())
        {
            Spawn.Detached([program, .. words], token is null ? [] : [$"{TokenVariable}={token}"]);
            return;
        }

        // Started by the shell, it inherits no handle of the job's caller.
        Environment.SetEnvironmentVariable(TokenVariable, token);
        var start = new ProcessStartInfo(program, words) { UseShellExecute = true, WindowStyle = ProcessWindowStyle.Hidden };
        Process.Start(start)?.Dispose();
    }

    /// <summary>Ends when the spool is empty or gone.</summary>
    public static async Task DeliverAsync(
        string folder, HeadClient head, TimeSpan expectEvery, TimeProvider time, CancellationToken stopping)
    {
        // So that it keeps no filesystem busy.
        Environment.CurrentDirectory = Path.GetPathRoot(folder)!;
        var spool = new ReportSpool(folder, long.MaxValue, time);
        var (sender, backoff, start) = (SenderOf(head, spool, time, _ => { }), new Backoff(), time.GetTimestamp());

        // A run that ends just as the post is given up starts no courier, so look again afterwards.
        while (HasWork())
        {
            using var post = TakePost(folder);
            using var seat = post is null ? null : TakeSeat(folder);
            if (seat is null)
            {
                return;
            }

            while (HasWork() && await sender.DrainAsync(stopping) is var round && HasWork())
            {
                // A Head that is back waits only one heartbeat.
                var pause = backoff.After(round?.Outage ?? new(false, ""));
                await Task.Delay(pause < expectEvery / 4 ? pause : expectEvery / 4, time, stopping);
            }
        }

        bool HasWork() => spool.List().Length > 0 && time.GetElapsedTime(start) < Lifetime;
    }

    private static IDisposable? TakePost(string folder) => FileLock.TryTake(Path.Join(folder, "courier"));

    private static IDisposable? TakeSeat(string folder)
    {
        var seats = Directory.CreateDirectory(Path.Join(Path.GetDirectoryName(folder), $"couriers-{Environment.UserName}"));
        for (var seat = 0; seat < MostAtOnce; seat++)
        {
            if (FileLock.TryTake(Path.Join(seats.FullName, $"{seat}")) is { } taken)
            {
                return taken;
            }
        }

        return null;
    }
}
