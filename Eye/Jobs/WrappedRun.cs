using System.Collections.Concurrent;

namespace Argus.Eye.Jobs;

/// <summary>Reports on a run until its result is delivered or spooled.</summary>
internal delegate Task RunReporting(RunningJob run, Task<JobResult> ended, Action<string> warn);

/// <summary>Runs a job, and reports on it in a way that can neither keep it from starting nor change how it ends.</summary>
internal sealed class WrappedRun(JobSettings job, TimeProvider time, Action<string> print)
{
    private static readonly TimeSpan TimeForOutput = TimeSpan.FromSeconds(1);

    // The Head gets less. This is for a folder or a token file that hangs.
    private static readonly TimeSpan TimeForReporting = TimeSpan.FromSeconds(10);

    private readonly ConcurrentQueue<string> _warnings = [];

    public async Task<int> RunAsync(string[] command, bool keepsOutput, RunReporting report)
    {
        var (start, clock) = (time.GetUtcNow().ToUnixTimeMilliseconds(), time.GetTimestamp());
        var tail = keepsOutput ? new OutputTail() : null;
        var (exit, failure) = (new JobExit(0), (string?)null);
        using var process = Start();
        var ended = new TaskCompletionSource<JobResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        var reporting = Task.Run(() => report(new(start, start + (long)job.MaxTime.TotalMilliseconds), ended.Task, Warn));
        exit = process is null ? exit : await process.Exit;
        var seconds = Math.Round(time.GetElapsedTime(clock).TotalSeconds, 3);
        var output = process?.Output ?? Task.CompletedTask;
        await output.WaitAsync(TimeForOutput, time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        failure ??= exit.Signal > 0 ? $"was ended by signal {exit.Signal}"
            : exit.Status != 0 ? $"failed with exit status {exit.Status}"
            : process?.OutputFailure is { } cause ? $"could not write its output: {cause}"
            : null;
        ended.SetResult(new(start, seconds, exit.Status, failure, tail?.ToString() ?? ""));
        try
        {
            await reporting.WaitAsync(TimeForReporting, time);
        }
        catch (Exception e)
        {
            Warn($"the result of {job.Name} may not reach the Head: {e.Message}");
        }

        await output;

        // The job wrote into a pipe, so it did not learn that its dump is cut short.
        if (process?.OutputFailure is { } lost)
        {
            Warn($"cannot write the output of {job.Name}: {lost}");
            exit = exit.Status == 0 ? new(1) : exit;
        }

        PrintWarnings();
        if (exit.Signal > 0)
        {
            LinuxJobProcess.DieOf(exit.Signal);
        }

        return exit.Status;

        IJobProcess? Start()
        {
            try
            {
                return OperatingSystem.IsLinux() ? new LinuxJobProcess(command, tail) : new PortableJobProcess(command, tail);
            }
            catch (JobStartException e)
            {
                Warn($"cannot run {command[0]}: {e.Message}");
                (exit, failure) = (new(e.Status), $"could not be started: {e.Message}");
                return null;
            }
        }
    }

    private void Warn(string message)
    {
        if (!_warnings.Contains(message))
        {
            _warnings.Enqueue(message);
        }
    }

    // At the end, so that they do not land in the middle of the job's own lines.
    private void PrintWarnings()
    {
        try
        {
            foreach (var warning in _warnings)
            {
                print(warning);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // There is nowhere else to say it.
        }
    }
}
